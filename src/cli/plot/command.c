/* fbline plot: a chart of numbers, live from a stream. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "cli/common/claim.h"
#include "cli/common/clock.h"
#include "cli/common/font.h"
#include "cli/common/frames.h"
#include "cli/common/report.h"
#include "cli/common/screen.h"
#include "cli/common/signals.h"
#include "cli/plot/plot.h"

#define FRAME_MS 33
#define LEAST_STALL_MS 2000
#define STALL_INTERVALS 4 /* a stream has stalled after this many of its usual pauses */
#define WAITING "waiting for data"

struct plot {
	struct plot_input input;
	struct plot_feed feed;
	struct table *table;
	struct screen *screen;
	struct font font;
	bool live;
	bool has_news; /* input has come since the latest frame */
	bool shown_paused, was_quit;
	char notice[48]; /* on the chart, or empty */

	/* In milliseconds of the steady clock. */
	int64_t next_frame, last_row, usual_pause;
	uint64_t rows_shown;
};

static bool is_stream(const struct plot *plot)
{
	return !plot->input.is_file || plot_given.follow;
}

/* From the steady clock to Unix time, in seconds. It changes when the clock is set. */
static double clock_offset(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_REALTIME, &now);
	return (double)now.tv_sec + (double)(now.tv_nsec - clock_ns()) / 1e9;
}

/* Arrivals are kept by the steady clock, so all of them move when the other is set. */
static bool redraw(void *context)
{
	const struct plot *plot = context;

	plot->feed.chart->x_axis.epoch = plot->feed.by_arrival ? clock_offset() : 0;
	return chart_draw(plot->feed.chart, screen_canvas(plot->screen), plot->notice);
}

static bool show(struct plot *plot, const char *notice)
{
	snprintf(plot->notice, sizeof(plot->notice), "%s", notice);
	frames_set_blank(!plot->feed.rows);
	return redraw(plot) && (!plot->live || screen_flip(plot->screen));
}

/* The notice gives a time of day rather than elapsed seconds, so that it needs no redrawing. */
static bool show_stall(struct plot *plot)
{
	const time_t since = (time_t)((double)plot->last_row / 1000 + clock_offset());
	struct tm local = { 0 };
	char notice[48];

	localtime_r(&since, &local);
	strftime(notice, sizeof(notice), "no data since %T", &local);
	return show(plot, notice);
}

/* Reading gets at least as much time as drawing, so slow frames do not block the sender. */
static bool show_frame(struct plot *plot, bool resumes)
{
	const int64_t start = clock_ms();

	plot->has_news = false;
	if (!table_flush(plot->table))
		return false;
	if (plot->feed.rows != plot->rows_shown) {
		/* The rows that came during a pause say nothing of the stream's usual pauses. */
		const int64_t pause = plot->rows_shown && !resumes ? start - plot->last_row : 0;

		plot->usual_pause =
			pause > plot->usual_pause ? pause : (3 * plot->usual_pause + pause) / 4;
		plot->last_row = start;
		plot->rows_shown = plot->feed.rows;
	} else if (!resumes) {
		return true;
	}
	if (!show(plot, plot->feed.rows ? "" : WAITING))
		return false;

	const int64_t took = clock_ms() - start;

	plot->next_frame = start + (2 * took > FRAME_MS ? 2 * took : FRAME_MS);
	return true;
}

/* In milliseconds, or -1 if nothing is due. Space may have been pressed during a flip. */
static int64_t time_until_due(const struct plot *plot)
{
	const int64_t stall = plot->last_row + LEAST_STALL_MS + STALL_INTERVALS * plot->usual_pause;
	const int64_t left = (plot->has_news ? plot->next_frame : stall) - clock_ms();
	const bool may_stall = plot->rows_shown && !*plot->notice;

	if (plot->shown_paused != screen_is_paused(plot->screen))
		return 0;
	if (plot->shown_paused || !(plot->has_news || may_stall))
		return -1;
	return left > 0 ? left : 0;
}

static bool show_what_is_due(struct plot *plot)
{
	if (time_until_due(plot) != 0)
		return true;
	if (plot->shown_paused == screen_is_paused(plot->screen))
		return plot->has_news ? show_frame(plot, false) : show_stall(plot);
	plot->shown_paused = !plot->shown_paused;
	return plot->shown_paused ? show(plot, "paused") : show_frame(plot, true);
}

static bool read_chunk(struct plot *plot)
{
	struct table_chunk chunk = { .bytes = plot->input.buffer,
				     .arrival = (double)clock_ns() / 1e9 };

	if (!plot_input_read(&plot->input, &chunk) ||
	    (chunk.size && !table_feed(plot->table, &chunk)))
		return false;

	/* A followed file's existing contents are drawn at once, when all have been read. */
	if (plot->live && (plot->input.is_file ? plot->input.caught_up : chunk.size))
		plot->has_news = true;
	return true;
}

/* Reads until the input ends or the user has seen enough. */
static bool read_table(struct plot *plot)
{
	const struct table_sink sink = plot_feed_sink(&plot->feed);

	table_destroy(plot->table);
	plot->table = table_create(&plot_given.table, &sink);
	if (!plot->table)
		return report_no_memory();
	for (;;) {
		const int fd = plot->input.caught_up ? plot->input.watch : plot->input.fd;
		enum screen_event event = screen_wait(plot->screen, fd, time_until_due(plot));

		if (event == SCREEN_FAILED || (event == SCREEN_READY && !read_chunk(plot)))
			return false;
		plot->was_quit = event == SCREEN_QUIT;
		if (plot->was_quit || plot->input.has_ended)
			return table_end(plot->table, plot->was_quit);
		if (!show_what_is_due(plot))
			return false;
	}
}

static bool read_input(struct plot *plot)
{
	if ((plot->live && !show(plot, WAITING)) || !read_table(plot))
		return false;
	if (plot->live && plot->was_quit && !plot->feed.rows)
		return true;

	enum date_order order = table_corrected_date_order(plot->table);

	if (order != DATE_GUESS && !is_stream(plot)) {
		plot_given.table.date_order = order;
		if (!plot_input_rewind(&plot->input) || !read_table(plot))
			return false;
	}
	if (!table_conclude(plot->table))
		return false;
	plot_feed_warn(&plot->feed);
	return true;
}

/* The end of the input does not end a pause. */
static bool await_resume(struct plot *plot)
{
	enum screen_event event = SCREEN_TIMEOUT;

	while (event == SCREEN_TIMEOUT && plot->shown_paused && screen_is_paused(plot->screen))
		event = screen_wait(plot->screen, -1, -1);
	return event != SCREEN_FAILED;
}

static bool make_chart(struct plot *plot)
{
	const struct options *options = &plot_given.options;
	struct chart_settings *chart = &plot_given.chart;

	/* Frames on the way to a picture that is only saved would make it depend on timing. */
	bool only_saved = !screen_is_live(plot->screen) && (options->output || options->checksum);

	plot->live = !only_saved && is_stream(plot);
	chart->live = plot->live;
	chart->font = &plot->font;
	chart->width = fbl_canvas_width(screen_canvas(plot->screen));
	plot->feed.chart = chart_create(chart);
	if (!plot->feed.chart)
		return report_no_memory();
	screen_follow_size(plot->screen, redraw, plot);
	if (!read_input(plot) || !await_resume(plot))
		return false;
	chart_end(plot->feed.chart);
	return show(plot, "");
}

/* A stream may only end by a signal, so catch signals in order to save the chart. */
static bool open_screen(struct plot *plot)
{
	static const struct options offscreen = {
		.display = { sizeof(offscreen.display), FBL_DISPLAY_MEMORY, .fd = -1,
			     .mode = { 1, 1, 0 } },
		.threads = 1,
	};
	const struct options *options = plot_given.summary ? &offscreen : &plot_given.options;

	plot_given.options.runs_unseen = true;
	plot_given.options.may_pause = is_stream(plot);
	screen_await_pipe(options, plot->input.fd);
	plot->screen = screen_open(options);
	return plot->screen &&
	       (screen_is_live(plot->screen) || !is_stream(plot) || signals_catch());
}

static bool open_input(struct plot *plot)
{
	const char *path = plot_given.options.operand_count ? plot_given.options.operands[0] : "-";

	if (!claim_input(path) || !plot_input_open(&plot->input, path, &plot_given))
		return false;
	plot->feed.settings = &plot_given;
	plot->feed.input = &plot->input;
	plot_given.table.xy = plot_given.chart.xy;
	plot_given.table.counters = plot_given.rate;
	plot_given.table.may_be_torn = !plot->input.is_file;
	plot_given.table.starts_torn = plot->input.is_serial;
	return true;
}

static enum exit_status run_plot(struct options *options)
{
	plot_given.options = *options;
	if (plot_find_conflict(&plot_given))
		return usage_error("%s", plot_find_conflict(&plot_given));

	struct plot *plot = calloc(1, sizeof(*plot));

	if (!plot) {
		report_no_memory();
		return EXIT_FAILED;
	}

	const bool done = font_open(&plot->font, plot_given.font_path) && open_input(plot) &&
			  open_screen(plot) &&
			  (plot_given.summary ? read_input(plot) : make_chart(plot));
	enum exit_status status = done ? EXIT_DONE : EXIT_FAILED;

	if (done && plot_given.summary)
		plot_print_summary(&plot->feed);
	if (plot->input.name)
		plot_input_close(&plot->input);
	if (plot->screen)
		status = screen_close(plot->screen, status);
	table_destroy(plot->table);
	chart_destroy(plot->feed.chart);
	font_close(&plot->font);
	free(plot);
	if (plot_given.table.match)
		regfree(&plot_given.pattern);
	return status;
}

const struct command plot_command = {
	.name = "plot",
	.operands = "[FILE|-]",
	.summary = "Chart a table of numbers, live from a pipe or a serial port.\n"
		   "It finds the separator, the names and the time column by itself.",
	.examples = "vmstat 1 | fbline plot -y us,sy,id\n"
		    "fbline plot /dev/ttyACM0 --baud 115200 --window 30s\n"
		    "fbline plot --follow log.csv --range 0:100 --title Boiler\n"
		    "fbline plot scope.csv --size 1280x720 -o scope.png\n"
		    "fbline plot log.csv --summary\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD,
	.specs = plot_specs,
	.run = run_plot,
};
