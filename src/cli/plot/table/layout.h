/* How to read a table's rows, and the stages that guess it from the sample, in their order. */
#ifndef FBL_CLI_PLOT_TABLE_LAYOUT_H
#define FBL_CLI_PLOT_TABLE_LAYOUT_H

#include "cli/plot/table/rows.h"

#define NO_COLUMN SIZE_MAX
#define MAX_HEADINGS 32
#define MAX_GUESSES 24
#define MESSAGE_SIZE 1024
#define SOURCE_GUESS \
	"'%s' may name several sources, drawn as one here; --by %zu or --by 0 settles it"
#define COMMA_GUESS                                                                                \
	"the comma was read as %s; --decimal comma, --decimal point or --separator comma settles " \
	"it"

#define DOUBT(column, line, text) announce(layout, line, "'%s' " text, (column)->name)

#define FOR_COLUMNS(column, layout)                              \
	for (struct table_column * (column) = (layout)->columns; \
	     (column) < (layout)->columns + (layout)->shape.count; (column)++)

/* Cuts each sample row of data in turn into layout->cells. */
#define FOR_DATA(row, layout) \
	for (const struct text_row *(row) = NULL; ((row) = layout_next_data(layout, row));)

struct layout {
	/* Each guess starts with zeros up to `settings`. */
	struct syntax syntax;
	bool short_keys, nested_keys;	 /* of pairs: one word each; under their row's first */
	bool has_words;			 /* pairs whose values are words have their columns */
	size_t width;			 /* the cells in most rows */
	size_t first_row;		 /* of the data, in the sample */
	size_t first_stray, stray_count; /* rows like data above the header */
	bool foreign[TABLE_SAMPLE_ROWS]; /* rows of another table */
	size_t heading_count;		 /* rows just above the data, which may come again */
	bool mark_is_unknown;		 /* no number has shown the decimal mark yet */

	/* x is offset + scale * the column's number, unless `packed` as YYYYMMDD or in parts. */
	size_t x, x_clock; /* the second is for a time of day apart from its date */
	double x_offset, x_scale;
	bool x_packed;
	const char *x_parts; /* a letter for each column from x on, or NULL */
	struct calendar calendar;
	size_t lone_column; /* or NO_COLUMN; it has `lone_label` in all sample rows */
	struct span lone_label;

	const struct table_settings *settings;
	struct table_sink sink;
	struct rows sample;
	struct table_shape shape;
	struct table_column *columns; /* the shape's */
	bool full, complete;	      /* the sample has no more room; no more rows will join it */

	struct guess {
		const char *format;
		uint64_t line;
		char message[MESSAGE_SIZE / 2];
	} guesses[MAX_GUESSES];
	size_t guess_count, told_count; /* those that were reported come first, and stay */

	struct cells cells; /* of the latest row cut; for pairs, a cell for each column */
	size_t first_key;   /* the column of that row's first pair */
	uint32_t left_out;  /* the sum of that row's digits outside its pairs */
};

/* layout.c */
bool layout_guess(struct layout *layout); /* false if the sample holds no numbers */
struct cells *layout_cut(struct layout *layout, const char *row);
const struct text_row *layout_next_data(struct layout *layout, const struct text_row *after);
struct table_column *layout_add_column(struct layout *layout, struct span key);
double layout_x(const struct layout *layout, struct calendar *calendar); /* of that row, or NAN */
void layout_source(const struct layout *layout, char source[TABLE_NAME_SIZE]);

/* notes.c. A guess is reported once, when it is firm. note() reports at once and returns false. */
void announce(struct layout *layout, uint64_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
bool note(const struct layout *layout, uint64_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void note_guesses(struct layout *layout);

/* Cells: separator.c chooses between pairs and each separator; keys.c gives pairs columns. */
bool guess_separator(struct layout *layout);
void guess_keys(struct layout *layout);
void keys_cut(struct layout *layout, const char *row);
void keys_announce(struct layout *layout);

/* Header: preamble.c finds where the data starts, header.c the rows of names and units. */
struct verdict { /* on the latest row's cells in the columns of numbers and times */
	size_t places, numbers, times, texts, units, fitting, filled, faults;
	bool starts_with_data, names_axis;
	int score; /* as a row of names; 0 if it cannot be one */
};

struct verdict header_judge(const struct layout *layout);
void guess_first_row(struct layout *layout);
void guess_header(struct layout *layout);
bool header_cut(struct layout *layout, const char *row); /* false unless it fits the columns */

/* names.c, and setup.c for an instrument's settings above the data or beside it. */
void name_column(struct table_column *column, struct span name);
void name_unit(struct table_column *column, struct span unit);
void name_by_labels(struct layout *layout);
const char *name_given(const struct layout *layout, size_t index); /* --names from there on */
void name_as_given(struct layout *layout, struct table_column *column);
void setup_exclude_columns(struct layout *layout);
void setup_apply(struct layout *layout);

/* Columns: columns.c finds each one's kind, unit, decimal mark and trend. */
void columns_count(struct layout *layout);
void columns_follow(struct layout *layout);
void columns_settle_mark(struct layout *layout, const struct cell *cell, uint64_t line);
double column_convert(const struct layout *layout, size_t index); /* its latest cell, or NAN */
bool column_is_cut_short(const struct table_column *column, const struct cell *cell);

/* Roles: roles.c finds x and the series, dates.c dates as numbers, sources.c each row's source. */
void guess_roles(struct layout *layout);
bool dates_find_coding(struct layout *layout);
bool dates_find_parts(struct layout *layout);
bool dates_names_part(struct span name, char part); /* Y, M, D, h, m or s */
double dates_unpack(double number);
double dates_join_parts(const struct layout *layout); /* of the latest row */
void guess_sources(struct layout *layout);

/* choices.c: the columns that -x, -y and --by pick. */
size_t choice_find(const struct layout *layout, struct span choice);
bool choice_picks(const struct layout *layout, const char *list, size_t index);
bool choice_draws(const struct layout *layout, size_t index);
enum column_role choice_role(const struct layout *layout, size_t index);
bool choices_are_met(struct layout *layout); /* reports if not */

#endif
