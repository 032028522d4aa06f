/* fbline plot: a chart of numbers, live from a stream. */
#include <math.h>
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

#define CHUNK_BYTES 65536
#define FRAME_MS 33
#define LEAST_STALL_MS 2000
#define STALL_INTERVALS 4 /* a stream has stalled after this many of its usual pauses */
#define NEVER INT64_MAX
#define WAITING "waiting for data"

struct plot {
	struct plot_settings settings;
	struct plot_input input;
	struct plot_feed feed;
	struct table *table;
	struct screen *screen;
	bool live;
	bool shown_paused, was_quit;
	char notice[48]; /* on the chart, or empty */

	/* In milliseconds of the steady clock. */
	int64_t frame_due, next_frame, stall_due, last_row, usual_pause;
	uint64_t rows_shown;
	char chunk[CHUNK_BYTES];
};

static bool is_stream(const struct plot *plot)
{
	return !plot->input.is_file || plot->settings.follow;
}

/* From the steady clock to Unix time, in seconds. It changes when the clock is set. */
static double clock_offset(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_REALTIME, &now);
	return (double)now.tv_sec + (double)(now.tv_nsec - clock_ns()) / 1e9;
}

static bool redraw(void *context)
{
	const struct plot *plot = context;

	return chart_draw(plot->feed.chart, screen_canvas(plot->screen),
			  *plot->notice ? plot->notice : NULL);
}

static bool draw(struct plot *plot, const char *notice)
{
	snprintf(plot->notice, sizeof(plot->notice), "%s", notice ? notice : "");
	frames_set_blank(!plot->feed.rows);
	return redraw(plot);
}

/* The notice gives a time of day rather than elapsed seconds, so that it needs no redrawing. */
static bool show_stall(struct plot *plot)
{
	const time_t since = (time_t)((double)plot->last_row / 1000 + clock_offset());
	struct tm local = { 0 };
	char notice[48];

	localtime_r(&since, &local);
	strftime(notice, sizeof(notice), "no data since %T", &local);
	plot->stall_due = NEVER;
	return draw(plot, notice) && screen_flip(plot->screen);
}

static int64_t stall_time(const struct plot *plot)
{
	return plot->last_row + LEAST_STALL_MS + STALL_INTERVALS * plot->usual_pause;
}

static void note_new_rows(struct plot *plot, int64_t now)
{
	int64_t pause = plot->rows_shown ? now - plot->last_row : 0;

	plot->usual_pause = pause > plot->usual_pause ? pause : (3 * plot->usual_pause + pause) / 4;
	plot->last_row = now;
	plot->stall_due = stall_time(plot);
	plot->rows_shown = plot->feed.rows;
}

/* Reading gets at least as much time as drawing, so slow frames do not block the sender. */
static bool show_frame(struct plot *plot, bool forced)
{
	int64_t start = clock_ms();

	plot->frame_due = NEVER;
	if (!table_flush(plot->table))
		return false;
	if (plot->feed.rows == plot->rows_shown && !forced)
		return true;
	if (plot->feed.rows != plot->rows_shown)
		note_new_rows(plot, start);
	if (!draw(plot, plot->feed.rows ? NULL : WAITING) || !screen_flip(plot->screen))
		return false;

	int64_t took = clock_ms() - start;

	plot->next_frame = start + (2 * took > FRAME_MS ? 2 * took : FRAME_MS);
	return true;
}

/* The rows that came during a pause say nothing of the stream's usual pauses. */
static bool show_pause_or_resume(struct plot *plot)
{
	plot->shown_paused = !plot->shown_paused;
	if (plot->shown_paused)
		return draw(plot, "paused") && screen_flip(plot->screen);
	if (plot->feed.rows != plot->rows_shown)
		plot->last_row = clock_ms();
	plot->stall_due = plot->feed.rows ? stall_time(plot) : NEVER;
	return show_frame(plot, true);
}

static bool show_what_is_due(struct plot *plot)
{
	int64_t now = clock_ms();

	if (plot->shown_paused != screen_is_paused(plot->screen))
		return show_pause_or_resume(plot);
	if (plot->shown_paused)
		return true;
	if (now >= plot->frame_due)
		return show_frame(plot, false);
	return now < plot->stall_due || plot->frame_due != NEVER || show_stall(plot);
}

/* In milliseconds, or -1 if nothing is due. Space may have been pressed during a flip. */
static int64_t time_until_due(const struct plot *plot)
{
	int64_t due = plot->frame_due != NEVER ? plot->frame_due : plot->stall_due;
	int64_t left = due - clock_ms();

	if (plot->shown_paused != screen_is_paused(plot->screen))
		return 0;
	if (plot->shown_paused || due == NEVER)
		return -1;
	return left > 0 ? left : 0;
}

static enum screen_event wait_for_input(struct plot *plot)
{
	return screen_wait(plot->screen, plot_input_fd(&plot->input), time_until_due(plot));
}

static enum input_status read_chunk(struct plot *plot)
{
	size_t size = sizeof(plot->chunk);
	enum input_status status = plot_input_read(&plot->input, plot->chunk, &size);
	double arrival = (double)clock_ns() / 1e9;

	plot_feed_set_clock(&plot->feed, clock_offset());
	if (status == INPUT_FAILED || (status == INPUT_NEW_FILE && !table_start_file(plot->table)))
		return INPUT_FAILED;
	if (status == INPUT_FORMER_BYTES
		    ? !table_feed_former(plot->table, plot->chunk, size, arrival)
		    : size && !table_feed(plot->table, plot->chunk, size, arrival))
		return INPUT_FAILED;

	/* A followed file's existing contents are drawn at once, when all have been read. */
	if (plot->live && (plot->input.is_file ? plot->input.caught_up : status == INPUT_BYTES))
		plot->frame_due = plot->next_frame;
	return status;
}

/* Reads until the input ends or the user has seen enough. */
static bool read_table(struct plot *plot)
{
	const struct table_sink sink = plot_feed_sink(&plot->feed);

	table_destroy(plot->table);
	plot->table = table_create(&plot->settings.table, &sink);
	if (!plot->table)
		return report_no_memory();
	for (;;) {
		enum screen_event event = wait_for_input(plot);
		enum input_status status =
			event == SCREEN_READY ? read_chunk(plot) : INPUT_NOTHING_YET;

		if (event == SCREEN_FAILED || status == INPUT_FAILED)
			return false;
		plot->was_quit = event == SCREEN_QUIT;
		if (plot->was_quit || status == INPUT_END)
			return table_end(plot->table, plot->was_quit);
		if (!show_what_is_due(plot))
			return false;
	}
}

static bool read_input(struct plot *plot)
{
	if (plot->live && !(draw(plot, WAITING) && screen_flip(plot->screen)))
		return false;
	if (!read_table(plot))
		return false;
	if (plot->live && plot->was_quit && !plot->feed.rows)
		return true;

	enum date_order order = table_corrected_date_order(plot->table);

	if (order != DATE_GUESS && !is_stream(plot)) {
		plot->settings.table.date_order = order;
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
	const struct options *options = &plot->settings.options;
	struct chart_settings *chart = &plot->settings.chart;

	/*
	 * If the picture is only saved, skip the intermediate frames: they would make it depend on
	 * timing.
	 */
	bool only_saved = !screen_is_live(plot->screen) && (options->output || options->checksum);

	plot->live = !only_saved && is_stream(plot);
	screen_run_unseen(plot->screen);
	if (plot->live)
		screen_allow_pause(plot->screen);
	chart->live = plot->live;
	chart->width = fbl_canvas_width(screen_canvas(plot->screen));
	plot->feed.chart = chart_create(chart);
	if (!plot->feed.chart)
		return report_no_memory();
	screen_follow_size(plot->screen, redraw, plot);
	if (!read_input(plot) || !await_resume(plot))
		return false;
	chart_end(plot->feed.chart);
	return draw(plot, NULL) && (!plot->live || screen_flip(plot->screen));
}

static bool summarise(struct plot *plot)
{
	if (!read_input(plot))
		return false;
	plot_print_summary(&plot->feed);
	return true;
}

/* A stream may only end by a signal, so catch signals in order to save the chart. */
static bool open_screen(struct plot *plot)
{
	static const struct options offscreen = {
		.target = TARGET_MEM, .width = 1, .height = 1, .rotation = -1, .threads = 1
	};
	const struct options *options =
		plot->settings.summary ? &offscreen : &plot->settings.options;

	screen_await_pipe(options, plot->input.fd);
	plot->screen = screen_open(options);
	return plot->screen &&
	       (screen_is_live(plot->screen) || !is_stream(plot) || signals_catch());
}

static enum exit_status plot_input(struct plot *plot)
{
	const struct options *options = &plot->settings.options;
	const char *path = options->operand_count ? options->operands[0] : "-";

	if (!claim_input(path) || !plot_input_open(&plot->input, path, &plot->settings))
		return EXIT_FAILED;
	plot->feed.settings = &plot->settings;
	plot->feed.input = &plot->input;
	plot->frame_due = plot->stall_due = NEVER;
	plot->settings.table.may_be_torn = !plot->input.is_file;
	plot->settings.table.starts_torn = plot->input.is_serial;

	bool done =
		open_screen(plot) && (plot->settings.summary ? summarise(plot) : make_chart(plot));
	enum exit_status status = done ? EXIT_DONE : EXIT_FAILED;

	plot_input_close(&plot->input);
	if (plot->screen)
		status = screen_close(plot->screen, status);
	table_destroy(plot->table);
	chart_destroy(plot->feed.chart);
	return status;
}

static enum exit_status run_plot(int argc, char **argv)
{
	struct plot_settings settings = { .table = TABLE_SETTINGS_DEFAULT,
					  .chart.y = { NAN, NAN },
					  .scale = 1 };

	options_parse(&plot_command, argc, argv, &settings.options, &settings);
	settings.table.xy = settings.chart.xy;
	settings.table.counters = settings.rate;

	const char *conflict = plot_find_conflict(&settings);

	if (conflict)
		return usage_error(&plot_command, "%s", conflict);

	struct plot *plot = calloc(1, sizeof(*plot));

	if (!plot) {
		report_no_memory();
		return EXIT_FAILED;
	}
	plot->settings = settings;

	struct font font = { 0 };

	plot->settings.chart.font = &font;

	enum exit_status status =
		font_open(&font, settings.font_path) ? plot_input(plot) : EXIT_FAILED;

	font_close(&font);
	free(plot);
	if (settings.table.match)
		regfree(&settings.pattern);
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
