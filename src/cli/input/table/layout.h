/* How to read a table's rows, and the steps that guess it from the sample rows. */
#ifndef FBL_CLI_INPUT_TABLE_LAYOUT_H
#define FBL_CLI_INPUT_TABLE_LAYOUT_H

#include "cli/input/table/calendar.h"
#include "cli/input/table/sample.h"
#include "cli/input/table/value.h"

#define NO_COLUMN SIZE_MAX
#define MAX_HEADINGS 32

/* Guesses that are reported to the user. */
enum ambiguity {
	AMBIGUITY_COMMA_AS_SEPARATOR,
	AMBIGUITY_COMMA_AS_MARK,
	AMBIGUITY_COMMA_AS_THOUSANDS,
	AMBIGUITY_POINT_AS_MARK,
	AMBIGUITY_SHORT_HEADER,
	AMBIGUITY_TRANSPOSED,
	AMBIGUITY_UNREAD_COLUMN,
	AMBIGUITY_ONE_SOURCE,
	AMBIGUITY_SECOND_X,
	AMBIGUITY_COUNT,
};

/* A column's statistics over the sample rows. */
struct column_stats {
	uint32_t numbers, times, texts;
	uint32_t dates, clocks;
	uint32_t bracketed;	 /* of the numbers */
	uint32_t numerals;	 /* of the texts, those that start as a number or a date would */
	uint32_t fractions;	 /* and of those, the ones with a decimal point */
	uint32_t totals;	 /* of the texts, those like "sum" and "max" */
	uint32_t points, commas; /* numbers with such a decimal mark for certain */
	uint32_t ambiguous_points, ambiguous_commas; /* and those like 1.234 and 1,234 */
	uint64_t ambiguous_line;		     /* of the first of those */
	uint32_t unit_votes;
	int decimals; /* if all numbers have as many; else -1 */
	bool padded;  /* some fraction ends in a zero */

	/* From one number to the next. */
	uint32_t steps, rises, falls, even_steps;
	double first, last, step;
	bool fractional;
};

struct column_format {
	char mark;
	char unit[TABLE_UNIT_SIZE]; /* as written in the cells */
	char key[TABLE_NAME_SIZE];  /* for pairs */
	bool named;
	uint64_t seen; /* the latest row with this key, for pairs */
	struct column_stats stats;
};

/* x is offset + scale * the column's number, unless that is `packed` as YYYYMMDD or in parts. */
struct x_source {
	size_t column, clock_column; /* the second is for a time of day apart from its date */
	double offset, scale;
	bool packed;
	size_t date_parts; /* the number of columns from year to second, or 0 */
};

struct layout {
	const struct table_settings *settings;
	struct table_shape shape;
	struct column_format formats[TABLE_MAX_COLUMNS];
	char separator;
	bool mark_is_unknown;		 /* no number has shown the decimal mark yet */
	size_t width;			 /* the cells in most rows */
	size_t first_row;		 /* of the data, among the sample rows */
	size_t first_stray, stray_count; /* data-like rows above the header, or truncated */
	struct joins joins;
	struct x_source x;
	size_t group_column;	 /* or NO_COLUMN */
	struct cell only_source; /* a label that all sample rows share; else its length is 0 */
	struct calendar calendar;
	const char *headings[MAX_HEADINGS]; /* rows above the data, which may come again */
	size_t heading_count;
	uint64_t ambiguities[AMBIGUITY_COUNT]; /* the line that raised each, or 0 */
	size_t unread_column, second_x;

	struct cells cells; /* of the latest row cut */
	uint64_t rows_cut;
};

/* layout.c. Returns false if the rows hold no numbers. */
bool layout_guess(struct layout *layout, const struct sample_rows *sample);

/* Fills layout->cells. A pair with a new name adds a column. */
void layout_cut(struct layout *layout, const char *row);

/* Adds unnamed columns until there are `count`. */
void layout_widen(struct layout *layout, size_t count);

/* separator.c. Chooses between pairs and each separator; returns false if none finds numbers. */
bool guess_separator(struct layout *layout, const struct sample_rows *sample);

/* stats.c. Finds each column's kind, decimal mark and unit from the rows from `first` on. */
void stats_collect(struct layout *layout, const struct sample_rows *sample, size_t first);
void stats_collect_trends(struct layout *layout, const struct sample_rows *sample);

/* For the first number with a decimal mark, after sample rows that had none. */
void stats_settle_mark(struct layout *layout, const struct value *value, uint64_t line);

/* Whether words like "sum" and "max" label ordinary rows of this column, and so are no footer. */
bool stats_has_totals_as_labels(const struct column_stats *stats);

/* Cuts the row, and returns whether it has the table's width and a number in it. */
bool stats_cut_row(struct layout *layout, const struct text_row *row);

/* The number in the column's unit, or NAN if it cannot be. */
double stats_convert(const struct layout *layout, size_t column, const struct value *value);

/* Reads a cell as value_read() does, but a number in an alien unit, such as 12V, is text. */
void stats_read(const struct layout *layout, const struct cell *cell, struct value *out);

/* Whether a number lacks decimals that all others of its column have. */
bool stats_is_truncated(const struct column_stats *stats, const struct value *value);

/* preamble.c. Finds where the data starts. */
void guess_first_row(struct layout *layout, const struct sample_rows *sample);

/* header.c. Finds the names and units, and may move the start of the data. */
void guess_header(struct layout *layout, const struct sample_rows *sample);

/* names.c. */
void name_column(struct layout *layout, size_t index, const char *text, size_t length);
void name_prefix(struct table_column *column, const struct cell *prefix);
void name_unit(char unit[TABLE_UNIT_SIZE], const struct cell *cell);

/* setup.c. Instrument settings, written above the data or beside it. */
void setup_exclude_columns(struct layout *layout, const struct sample_rows *sample);
void setup_apply(struct layout *layout, const struct sample_rows *sample);

/* roles.c. */
void guess_roles(struct layout *layout, const struct sample_rows *sample);

/* dates.c. Whether the numbers of the x column are dates, or some columns hold a part each. */
bool dates_find_coding(struct layout *layout);
bool dates_find_parts(struct layout *layout);

/* For a packed date or one in parts. The readings are a row's, from that of the x column on. */
double dates_decode(const struct x_source *x, const struct table_reading *readings, size_t count);

/* groups.c. Finds the column that says which of several sources each row is from. */
void guess_group_column(struct layout *layout, const struct sample_rows *sample);

/* For the row just cut, at which x starts over. */
void groups_flag_one_source(struct layout *layout, uint64_t line);

/* choices.c. The columns that the user has picked. `choice` need not end with a NUL. */
size_t choice_find(const struct layout *layout, const char *choice, size_t length);
void choice_make_numeric(struct layout *layout, const struct sample_rows *sample);
bool choice_is_none(const char *choice);
bool choice_draws(const struct layout *layout, size_t column);
enum column_role role_of_late_column(const struct layout *layout, size_t column);

/* The first choice of -x, -y or --by that names no fit column, or NULL. */
const char *choice_unmet(const struct layout *layout, size_t *length);

#endif
