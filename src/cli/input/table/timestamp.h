/* Dates and times of day in their usual spellings. */
#ifndef FBL_CLI_INPUT_TABLE_TIMESTAMP_H
#define FBL_CLI_INPUT_TABLE_TIMESTAMP_H

#include "cli/input/table/table.h"

struct date {
	int32_t parts[3];	/* as written */
	uint32_t orders;	/* a bit for each date_order that the spelling allows; 0 if none */
	enum date_order likely; /* by custom */
};

struct timestamp {
	struct date date;
	bool has_clock, has_zone;
	bool lacks_hours; /* as in 59:30.5, which is how spreadsheets show a time with a fraction */
	double clock;	  /* seconds from midnight */
	int32_t zone;	  /* seconds east of Greenwich */
};

/*
 * Reads the timestamp that `text` starts with. Returns the character after it, or NULL.
 * A comma belongs to it only if `commas` allows.
 */
const char *timestamp_parse(const char *text, bool commas, struct timestamp *out);

#endif
