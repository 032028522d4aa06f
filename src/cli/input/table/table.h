/*
 * Tables of numbers, as instruments, loggers and spreadsheets write them.
 *
 * The sample rows are kept, and the layout is guessed from them. Until there are enough, each
 * better guess starts the sink afresh and replays them, so a slow stream shows at once and still
 * ends up read as the same bytes in a file would be.
 */
#ifndef FBL_CLI_INPUT_TABLE_TABLE_H
#define FBL_CLI_INPUT_TABLE_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TABLE_MAX_ROW_BYTES 65536
#define TABLE_MAX_COLUMNS 1024
#define TABLE_MAX_KEYS 256 /* different names in name:value pairs */
#define TABLE_SAMPLE_ROWS 2048
#define TABLE_MAX_CHOICES 64
#define TABLE_NAME_SIZE 128
#define TABLE_UNIT_SIZE 24
#define TABLE_GROUP_SIZE 96

enum date_order {
	DATE_YMD,
	DATE_DMY,
	DATE_MDY,
	DATE_GUESS,
};

/* What the user has settled. Columns are chosen by name, or by number from 1. */
struct table_settings {
	char separator; /* ' ' for runs of blanks; 0 to guess */
	char decimal;	/* 0 to guess */
	enum date_order date_order;
	int64_t header;			  /* the line of the names; 0 for none, -1 to guess */
	size_t sample_rows;		  /* to guess from, up to TABLE_SAMPLE_ROWS */
	uint64_t skip;			  /* lines to ignore at the start */
	const char *x;			  /* "0" for the sample number; NULL to guess */
	const char *y[TABLE_MAX_CHOICES]; /* each a column, or several with commas between */
	size_t y_count;
	const char *by; /* the column that sorts rows into groups; "0" for none, NULL to guess */
	bool xy;	/* x is a reading like any other, and need not advance */
};

#define TABLE_SETTINGS_DEFAULT                                                           \
	{                                                                                \
		.date_order = DATE_GUESS, .header = -1, .sample_rows = TABLE_SAMPLE_ROWS \
	}

enum column_kind {
	COLUMN_EMPTY, /* so far */
	COLUMN_NUMBER,
	COLUMN_TIME,
	COLUMN_TEXT,
};

enum column_role {
	ROLE_NONE,
	ROLE_X,
	ROLE_Y,
};

struct table_column {
	char name[TABLE_NAME_SIZE];
	char label[TABLE_NAME_SIZE]; /* the name without its unit */
	char unit[TABLE_UNIT_SIZE];
	enum column_kind kind;
	enum column_role role;
	uint64_t sample_count; /* how many numbers it has in the sample rows */
	uint64_t count;
	double min, max;
};

enum x_kind {
	X_SAMPLE, /* the row's index */
	X_NUMBER,
	X_CLOCK, /* seconds from a midnight */
	X_DATE,	 /* seconds from 1970, on the clock that the table was written by */
};

struct table_shape {
	size_t count; /* grows when a pair brings a new name */
	struct table_column columns[TABLE_MAX_COLUMNS];
	bool pairs;
	bool grouped; /* the rows come from several sources */
	enum x_kind x_kind;
	char x_label[TABLE_NAME_SIZE];
	char x_unit[TABLE_UNIT_SIZE];
};

struct table_reading {
	size_t column;
	double value; /* finite */
};

struct table_row {
	uint64_t index; /* from 0; lines of pairs that make up one sample share it */
	double x;
	double arrival; /* as given to table_feed() */
	size_t count;	/* a gap has no reading */
	const struct table_reading *readings;
	char group[TABLE_GROUP_SIZE];
};

/* A call that returns false has reported why, and ends the reading. */
struct table_sink {
	void *context;
	bool (*start)(void *context, const struct table_shape *shape); /* forget earlier rows */
	bool (*row)(void *context, const struct table_row *row);
	void (*report)(void *context, uint64_t line /* or 0 */, const char *message);
};

struct table;

/* Returns NULL if memory is short. The other calls report a failure and return false. */
struct table *table_create(const struct table_settings *settings, const struct table_sink *sink);
void table_destroy(struct table *table);

bool table_feed(struct table *table, const void *bytes, size_t size, double arrival);

/* Hands the sink every whole row fed so far, on a first guess if need be. */
bool table_flush(struct table *table);

/* Ends the input. Unless it was `cut_off`, a last row counts without its line ending. */
bool table_end(struct table *table, bool cut_off);

/* Reports what was skipped or is still ambiguous. Fails if there was nothing to plot. */
bool table_conclude(struct table *table);

/* If late dates overturned the order that earlier ones were read in, the right one. */
enum date_order table_corrected_date_order(const struct table *table);

const struct table_shape *table_shape(const struct table *table);

#endif
