/* What the files of `fbline plot` share. */
#ifndef FBL_CLI_COMMANDS_PLOT_PLOT_H
#define FBL_CLI_COMMANDS_PLOT_PLOT_H

#include <sys/types.h>
#include <termios.h>

#include "cli/chart/chart.h"
#include "cli/common/options.h"
#include "cli/input/table/table.h"

struct plot_settings {
	struct options options;
	struct table_settings table;
	struct chart_settings chart;
	const char *font_path; /* or NULL */
	double window_seconds; /* or 0 */
	bool log_x, arrival, follow, summary;
	speed_t baud; /* B0 leaves it as it is */
};

extern const struct command plot_command;

/* options.c */
extern const struct option_spec plot_specs[];

/* What is wrong with the options taken together, or NULL. */
const char *plot_find_conflict(const struct plot_settings *settings);

/* input.c: a file, a pipe or a serial device. Its calls report their failures. */
struct plot_input {
	const char *name; /* for messages */
	const char *path; /* NULL for standard input */
	int fd;
	int watch; /* tells of changes to a followed file; else -1 */
	bool is_file, is_serial;
	bool caught_up; /* a followed file has been read to its end */
	off_t start;
	struct termios saved;
};

enum input_status {
	INPUT_BYTES,
	INPUT_NOTHING_YET,
	INPUT_END,
	INPUT_FAILED,
};

bool plot_input_open(struct plot_input *input, const char *path,
		     const struct plot_settings *settings);
void plot_input_close(struct plot_input *input);

/* The descriptor to wait on before a read. */
int plot_input_fd(const struct plot_input *input);

/* `size` is the buffer's on entry, and what was read on return. */
enum input_status plot_input_read(struct plot_input *input, void *buffer, size_t *size);

bool plot_input_rewind(struct plot_input *input);

/* feed.c: takes a table's rows to a chart. */
struct plot_feed {
	const struct plot_settings *settings;
	const struct plot_input *input;
	struct chart *chart; /* NULL for a summary */
	const struct table_shape *shape;
	bool by_arrival;
	uint64_t rows; /* replayed ones too */
	size_t series_count;
	bool too_many_series; /* there are more series than a chart takes */
	bool drawn[TABLE_MAX_COLUMNS];

	/* A table that is not grouped has one group, with no name. */
	size_t group_count;
	struct plot_group {
		char name[TABLE_GROUP_SIZE];
		uint64_t rows;
		bool added[TABLE_MAX_COLUMNS];
		struct series *series[TABLE_MAX_COLUMNS];
	} groups[CHART_MAX_SERIES];
};

struct table_sink plot_feed_sink(struct plot_feed *feed);
void plot_feed_warn(const struct plot_feed *feed);
void plot_feed_print_summary(const struct plot_feed *feed);

#endif
