/* How to read a table's rows, and the stages that guess it from the sample, in their order. */
#ifndef FBL_CLI_PLOT_TABLE_LAYOUT_H
#define FBL_CLI_PLOT_TABLE_LAYOUT_H

#include "cli/common/report.h"
#include "cli/plot/table/rows.h"

#define NO_COLUMN SIZE_MAX
#define MAX_GUESSES 24
#define MESSAGE_SIZE 512
#define SOURCE_GUESS \
	"'%s' may name several sources, drawn as one here; --by %zu or --by 0 settles it"
#define COMMA_GUESS                                                                                \
	"the comma was read as %s; --decimal comma, --decimal point or --separator comma settles " \
	"it"
#define LATIN1_GUESS "the text is not UTF-8, and was read as Latin-1; --encoding settles it"

#define DOUBT(column, line, text) announce(layout, line, "'%s' " text, (column)->name)

#define FOR_COLUMNS(column, layout)                              \
	for (struct table_column * (column) = (layout)->columns; \
	     (column) < (layout)->columns + (layout)->shape.count; (column)++)

/* Cuts each sample row of data in turn into layout->cells. */
#define FOR_DATA(row, layout) \
	for (const struct text_row *(row) = NULL; ((row) = layout_next_data(layout, row));)

struct layout {
	/* What the stages find, in their order. Each guess starts with zeros up to `settings`. */
	struct syntax syntax;
	size_t width;			 /* the cells in most rows */
	size_t top, first_row;		 /* in the sample: of the table, and of its data */
	bool foreign[TABLE_SAMPLE_ROWS]; /* rows under another header */
	bool adds_words;		 /* a pair whose value is a word gets a column */
	char mark;			 /* the decimal mark; 0 until a number shows it */
	bool has_names;

	/* x is offset + scale * the column's number, unless `packed` as YYYYMMDD or in parts. */
	size_t x, x_clock; /* the second is for a time of day apart from its date */
	double x_offset, x_scale;
	bool x_packed;
	const char *x_parts; /* a letter for each column from x on, or NULL */
	struct calendar calendar;
	size_t lone_column; /* or NO_COLUMN; it has `lone_label` in all sample rows */
	struct span lone_label;

	const struct table_settings *settings;
	const char *name; /* of the input, for messages */
	struct sample sample;
	struct table_shape shape;
	struct table_column *columns; /* the shape's */
	bool full, complete;	      /* the sample has no more room; no more rows will join it */

	struct guess {
		const char *format;
		uint64_t line;
		char message[MESSAGE_SIZE];
	} guesses[MAX_GUESSES];
	size_t guess_count, told_count; /* those that were reported come first, and stay */

	struct cells cells; /* of the latest row cut; for pairs, a cell for each column */
	size_t first_key;   /* the column of that row's first pair */
};

/* layout.c. A guess is reported once, when it is firm. */
void announce(struct layout *layout, uint64_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void report_guesses(struct layout *layout);
struct table_column *layout_add_column(struct layout *layout, struct span key);
struct cells *layout_cut(struct layout *layout, const char *row);
const struct text_row *layout_next_data(struct layout *layout, const struct text_row *after);

/* names.c: what columns are called, and which of them -x, -y and --by pick. */
void name_column(struct table_column *column, struct span name);
void name_unit(struct table_column *column, struct span unit);
void name_as_given(struct layout *layout, struct table_column *column);
size_t choice_find(const struct layout *layout, struct span choice);
bool choice_picks(const struct layout *layout, const char *list, size_t index);
enum column_role choice_role(const struct layout *layout, size_t index);
bool choices_are_met(struct layout *layout); /* reports if not */

/* Cells: separator.c finds how to cut the rows. */
bool guess_cells(struct layout *layout); /* false if the sample holds no numbers */

/* Types: types.c finds each column's kind and unit, and where the data starts. */
void guess_types(struct layout *layout);
void settle_mark(struct layout *layout, const struct cell *cell, bool has_integers, uint64_t line);
double column_value(const struct layout *layout, size_t index); /* of its latest cell, or NAN */

/* Header: header.c finds the rows of names and units. */
void guess_header(struct layout *layout);
bool header_cut(struct layout *layout, const char *row); /* false unless it fits the columns */

/* Roles: roles.c finds x and the series, axis.c what x means, sources.c each row's source. */
bool axis_find_parts(struct layout *layout);
void axis_describe(struct layout *layout, bool may_be_date);
double axis_value(const struct layout *layout, struct calendar *calendar); /* of the latest row */
void guess_roles(struct layout *layout);
void guess_sources(struct layout *layout);
void source_name(const struct layout *layout, char name[TABLE_NAME_SIZE]); /* of the latest row */

#endif
