/*
 * Tables of numbers, as instruments, loggers, tools and spreadsheets write them, read in stages:
 * text (common/lines.h), rows (rows.h), cells (cells.h), then types, header and roles (layout.h).
 * A guess that can change a number, merge or hide a series, or choose x is either certain, or is
 * announced with the option that settles it.
 *
 * The layout is guessed from the first rows, which are kept. Until there are enough, each better
 * guess starts the sink afresh and replays them, so a slow stream shows at once.
 */
#ifndef FBL_CLI_PLOT_TABLE_TABLE_H
#define FBL_CLI_PLOT_TABLE_TABLE_H

#include <regex.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TABLE_MAX_ROW_BYTES 65536
#define TABLE_MAX_COLUMNS 1024
#define TABLE_MAX_KEYS 256  /* different names in name:value pairs */
#define TABLE_MAX_GROUPS 64 /* in the pattern of --match */
#define TABLE_SAMPLE_ROWS 2048
#define TABLE_NAME_SIZE 128
#define TABLE_UNIT_SIZE 24

enum date_order {
	DATE_YMD,
	DATE_DMY,
	DATE_MDY,
	DATE_GUESS,
};

/* What the user has settled. Columns are chosen by name, or by number from 1. */
struct table_settings {
	const char *encoding; /* as iconv names it, or NULL */
	const regex_t *match; /* keeps the rows that match; its groups are the cells. Or NULL */
	char separator;	      /* ' ' for runs of blanks; 0 to guess */
	char decimal;	      /* 0 to guess */
	enum date_order date_order;
	int64_t header;	    /* the line of the names; 0 for none, -1 to guess */
	const char *names;  /* with commas between, or NULL */
	size_t sample_rows; /* to guess from, up to TABLE_SAMPLE_ROWS */
	int64_t skip;	    /* lines to ignore at the start */
	const char *x;	    /* "" for the sample number; NULL to guess */
	const char *y;	    /* with commas between; NULL for all */
	const char *by;	    /* the columns that name a row's source; "" for none, NULL to guess */
	bool xy;	    /* x is a reading like any other, and need not advance */
	bool counters;	    /* the readings rise, so rising is no sign of an x axis */
	bool may_be_torn;   /* the input is a stream, which may have been joined within a row */
	bool starts_torn;   /* it is a serial port, so its first row is no data */
};

#define TABLE_SETTINGS_DEFAULT                                                           \
	{                                                                                \
		.date_order = DATE_GUESS, .header = -1, .sample_rows = TABLE_SAMPLE_ROWS \
	}

/* What a cell holds, or most cells of a column. */
enum kind {
	KIND_EMPTY,
	KIND_NUMBER,
	KIND_TIME,
	KIND_TEXT,
};

enum column_role {
	ROLE_NONE,
	ROLE_X,
	ROLE_Y,
	ROLE_SOURCE,
};

/* A column's statistics over the sample rows. */
struct column_stats {
	uint32_t numbers, times, texts;
	uint32_t dates, clocks;		      /* of the times */
	uint32_t integers, bracketed, codes;  /* of the numbers, those like 5, (5) and 2W */
	uint32_t numerals, fractions, totals; /* of the texts, those like 1a, 1.5a, "sum" */
	uint32_t unit_votes, whole_cells;
	int decimals; /* if all whole cells have as many; else -1 */
	bool padded;  /* some fraction ends in a zero */
	bool fractional;
	uint32_t steps, rises, falls; /* from one number to the next */
	uint32_t even_steps;	      /* within 5% of the first */
	double first, last, step;
};

struct table_column {
	char name[TABLE_NAME_SIZE];
	char label[TABLE_NAME_SIZE]; /* the name without its unit */
	char unit[TABLE_UNIT_SIZE];
	bool named, unit_is_given; /* the second by --names */
	enum kind kind;
	enum column_role role;
	uint64_t count; /* of its readings so far */
	struct column_stats stats;
	char key[TABLE_NAME_SIZE], cell_unit[TABLE_UNIT_SIZE]; /* as the input spells them */
};

enum x_kind {
	X_SAMPLE, /* the row's index */
	X_NUMBER,
	X_CLOCK, /* seconds from a midnight */
	X_DATE,	 /* seconds from 1970, on the clock that the table was written by */
};

struct table_shape {
	size_t count;	     /* grows when a pair or a later header brings a new name */
	bool pairs, grouped; /* the second if the rows come from several sources */
	double duration;     /* from the arrival of the first sample row to that of the last */
	enum x_kind x_kind;
	bool x_is_unix; /* an X_DATE that is in UTC, and to be shown in the local zone */
	char x_label[TABLE_NAME_SIZE], x_unit[TABLE_UNIT_SIZE];
	struct table_column columns[TABLE_MAX_COLUMNS];
};

struct table_reading {
	size_t column;
	double value; /* finite */
};

struct table_row {
	uint64_t index;	    /* from 0; lines of pairs that make up one sample share it */
	double x, arrival;  /* the second is that of its chunk */
	double zone_offset; /* the seconds that its timestamp's zone is ahead of the first row's */
	size_t count;	    /* a gap has no reading */
	const struct table_reading *readings;
	char source[TABLE_NAME_SIZE];
};

/* A rotated log goes on in the next `file`, though its writer may still add to the one before. */
struct table_chunk {
	const char *bytes;
	size_t size;
	uint64_t file;
	double arrival; /* in seconds */
};

/* A call that returns false has reported why, and ends the reading. */
struct table_sink {
	void *context;
	bool (*start)(void *context, const struct table_shape *shape); /* forget earlier rows */
	bool (*row)(void *context, const struct table_row *row);
	const char *name; /* of the input, for messages */
};

/* Returns NULL if memory is short. The other calls report a failure and return false. */
struct table *table_create(const struct table_settings *settings, const struct table_sink *sink);
void table_destroy(struct table *table);

bool table_feed(struct table *table, const struct table_chunk *chunk);

/* Hands the sink every whole row fed so far, on a first guess if need be. */
bool table_flush(struct table *table);

/* Ends the input. Unless it was `cut_off`, a last row counts without its line ending. */
bool table_end(struct table *table, bool cut_off);

/* Reports what was skipped or guessed. Fails if there was nothing to plot. */
bool table_conclude(struct table *table);

/* If late dates overturned the order that earlier ones were read in, the right one. */
enum date_order table_corrected_date_order(const struct table *table);

#endif
