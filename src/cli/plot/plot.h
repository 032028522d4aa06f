/* What the files of `fbline plot` share. */
#ifndef FBL_CLI_PLOT_PLOT_H
#define FBL_CLI_PLOT_PLOT_H

#include <asm/ioctls.h>
#include <asm/termbits.h> /* in place of <termios.h>, whose rates are a fixed list */
#include <sys/types.h>

#include "cli/common/options.h"
#include "cli/plot/chart/chart.h"
#include "cli/plot/table/table.h"

#ifndef TCGETS2 /* on PowerPC, the first termios has the rates already */
#define termios2 termios
#define TCGETS2 TCGETS
#define TCSETS2 TCSETS
#endif

struct plot_settings {
	struct options options;
	struct table_settings table;
	struct chart_settings chart;
	const char *font_path; /* or NULL */
	double window_seconds; /* or 0 */
	double scale;
	char y[CHART_MAX_SERIES * TABLE_NAME_SIZE]; /* that table.y points to */
	regex_t pattern;			    /* that table.match points to */
	bool log_x, arrival, follow, summary, rate;
	int64_t baud; /* 0 leaves it as it is */
};

/* options.c */
extern const struct option_spec plot_specs[];
extern struct plot_settings plot_given; /* what they set */

/* What is wrong with the options taken together, or NULL. */
const char *plot_find_conflict(const struct plot_settings *settings);

/* input.c: a file, a pipe or a serial device. Its calls report their failures. */
struct plot_input {
	const char *name; /* for messages */
	const char *path; /* NULL for standard input */
	int fd;
	bool is_file, is_serial, has_baud, has_ended;
	bool reopens;	  /* a followed FIFO, for each further writer */
	bool in_row;	  /* the latest bytes did not end a row */
	bool skips_holes; /* runs of NULs are no text in the input's encoding */
	off_t start;
	struct termios2 saved;

	/* Of a followed file. */
	int watch;	  /* tells of changes; else -1 */
	int former;	  /* the file that was renamed, or -1 */
	uint64_t file;	  /* counts the rotations */
	bool caught_up;	  /* it has been read to its end */
	off_t emptied_at; /* its size before it was emptied, until it is read again; else 0 */
	size_t tail_size;
	char tail[64]; /* the bytes read last */

	char buffer[65536];
};

/* Without O_NONBLOCK, opening would wait for a FIFO's writer or a modem's carrier. */
#define INPUT_OPEN_FLAGS (O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)

/* Fills a zeroed input, which must be closed even if this fails. */
bool plot_input_open(struct plot_input *input, const char *path,
		     const struct plot_settings *settings);
void plot_input_close(struct plot_input *input);
bool plot_input_rewind(struct plot_input *input);

/* Reads into the input's buffer, and sets the chunk's size and file if anything came. */
bool plot_input_read(struct plot_input *input, struct table_chunk *out);

/* follow.c: a file that grows, is emptied or is rotated. */
bool follow_start(struct plot_input *input);
bool follow_read(struct plot_input *input, struct table_chunk *out);

/* Moves past the NULs that a file starts with after it was emptied under its writer. */
void follow_skip_hole(const struct plot_input *input);

/* feed.c: takes a table's rows to a chart. */
struct plot_extent {
	uint64_t count;
	double min, max;
};

/* One column of one source. */
struct plot_line {
	bool added;
	struct series *series;
	struct plot_extent extent;
	bool has_base, went_back;
	double base, base_x; /* the reading that a rate is measured from */
	double rate;
};

struct plot_feed {
	const struct plot_settings *settings;
	const struct plot_input *input;
	struct chart *chart; /* NULL for a summary */
	const struct table_shape *shape;
	bool by_arrival, rate_by_arrival;
	double x_seconds; /* in a unit of the x of a rate; 0 if that is no time */
	uint64_t rows;	  /* replayed ones too */

	/* Each new guess starts with zeros from here up to `sources`. */
	size_t series_count;
	bool has_values, too_many_series;
	bool drawn[TABLE_MAX_COLUMNS];
	struct plot_extent x_extent, extents[TABLE_MAX_COLUMNS]; /* of all sources together */

	/* A table that is not grouped has one source, with no name. */
	size_t source_count;
	struct plot_source {
		char name[TABLE_NAME_SIZE];
		uint64_t samples, index; /* the second as the table counts */
		struct plot_line lines[TABLE_MAX_COLUMNS];
	} sources[CHART_MAX_SERIES + 1]; /* the last takes those that the chart has no room for */
};

struct table_sink plot_feed_sink(struct plot_feed *feed);

/* What the legend calls one column of one source. */
void plot_line_label(const struct plot_feed *feed, const struct plot_source *source, size_t index,
		     char label[TABLE_NAME_SIZE]);

void plot_feed_warn(const struct plot_feed *feed);

/* summary.c */
void plot_print_summary(const struct plot_feed *feed);

#endif
