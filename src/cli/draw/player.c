#include "cli/draw/player.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/clock.h"
#include "cli/common/report.h"
#include "cli/draw/hpgl/hpgl.h"
#include "lib/internal.h"
#include "util/array.h"

#define CHUNK 65536
#define SHOW_EVERY_MS 30
#define POLL_EVERY_MS 5
/* An instrument on a serial line never ends its stream, so a plot shows when it pauses. */
#define PLOT_PAUSE_MS 500
#define READ_AHEAD_MS 8
#define READ_AHEAD_BYTES (8 << 20)

/* The functions here return false to stop: on a failure, which is reported, or to quit. */
struct player {
	struct playback to;
	struct scene *scene;
	bool live;
	bool quit;   /* a person has asked to end */
	bool framed; /* the scene uses `frame`, so drawing shows only at that command */
	bool dirty;  /* there may be drawing to show */
	int64_t shown_at, polled_at;

	const struct source *source;
	const char *name;
	bool is_guessed; /* taken for a scene only because it is nothing else */
	bool has_bad_row;
	int fd;
	bool ended;
	ARRAY_OF(char) input; /* read, but not yet used; with room for a NUL */
};

static bool scene_failed(const struct player *player)
{
	const struct scene_status *status = scene_status(player->scene);
	const bool may_be_foreign = player->is_guessed && !player->has_bad_row &&
				    !player->to.observer && !status->has_command;

	return report_at(player->name, player->source->rows_before + status->row, "%s%s",
			 status->error,
			 may_be_foreign ? ": this seems to be no scene, HP-GL or PNG "
					  "(if it is a plot, try --input hpgl)"
					: "");
}

/* After a fault in the input, which has been reported. */
static bool keeps_going(const struct player *player)
{
	return player->to.faults && ++*player->to.faults;
}

static void warn_at(const struct player *player, uint64_t line, const char *message)
{
	const struct observer *observer = player->to.observer;

	if (!player->to.quiet && (!observer || !observer->is_new_warning ||
				  observer->is_new_warning(observer->context, line, message)))
		report_at(player->name, line, "warning: %s", message);
}

static void warn(void *context, const char *message)
{
	warn_at(context, 0, message);
}

static bool observe(const struct player *player, enum part part)
{
	const struct observer *observer = player->to.observer;

	return !observer || observer->look(observer->context, part);
}

static bool flush(const struct player *player)
{
	return scene_flush(player->scene) || scene_failed(player);
}

static bool show(struct player *player)
{
	const bool shown = (player->framed ? screen_flip : screen_present)(player->to.screen);

	player->dirty = false;
	player->shown_at = clock_ms();
	return shown;
}

/* Milliseconds until pending drawing must be shown, or -1 if there is no deadline. */
static int64_t time_to_show(const struct player *player)
{
	if (!player->live || !player->dirty || player->framed)
		return -1;
	return SHOW_EVERY_MS - fbl_min64(clock_ms() - player->shown_at, SHOW_EVERY_MS);
}

static bool show_if_due(struct player *player)
{
	return time_to_show(player) != 0 || (flush(player) && show(player));
}

/* As screen_wait(). With no screen it takes no timeout. */
static bool await(struct player *player, int fd, int64_t timeout_ms, bool *ready)
{
	if (!player->to.screen) {
		*ready = poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, -1) > 0;
		return *ready || errno == EINTR || report_errno("cannot wait for input");
	}

	const enum screen_event event = screen_wait(player->to.screen, fd, timeout_ms);

	player->polled_at = clock_ms();
	player->quit = event == SCREEN_QUIT;
	*ready = event == SCREEN_READY;
	return *ready || event == SCREEN_TIMEOUT;
}

static bool show_for(struct player *player, int64_t ms)
{
	const int64_t end = clock_ms() + ms;
	bool goes_on = show(player), ready;

	for (int64_t now = clock_ms(); goes_on && now < end; now = clock_ms())
		goes_on = await(player, -1, end - now, &ready);
	return goes_on;
}

/* Between the commands of a long scene, for signals and console switches. */
static bool poll_screen(struct player *player)
{
	bool ready;

	return !player->to.screen || clock_ms() - player->polled_at < POLL_EVERY_MS ||
	       (show_if_due(player) && await(player, -1, 0, &ready));
}

/* Adds what arrives within `timeout_ms`, which may be nothing. */
static bool read_more(struct player *player, int64_t timeout_ms)
{
	bool ready;

	if (!array_reserve(&player->input, player->input.count + CHUNK))
		return report_no_memory();
	if (!await(player, player->fd, timeout_ms, &ready))
		return false;
	if (!ready)
		return true;

	const ssize_t count = read(player->fd, player->input.items + player->input.count, CHUNK);

	if (count < 0)
		return errno == EAGAIN || errno == EINTR ||
		       report_at(player->name, 0, "%s", strerror(errno));
	player->input.count += (size_t)count;
	player->ended = !count;
	return true;
}

static bool read_while_showing(struct player *player)
{
	return show_if_due(player) && read_more(player, time_to_show(player));
}

static bool run_scene(struct player *player)
{
	for (;;) {
		const enum scene_event event = scene_run(player->scene);

		if (event == SCENE_FAILED) {
			scene_failed(player);
			player->has_bad_row = true;
			if (scene_status(player->scene)->is_stuck || !keeps_going(player))
				return false;
		}
		if ((event == SCENE_FRAME || event == SCENE_SLEEP) &&
		    !observe(player, event == SCENE_FRAME ? PART_FRAME : PART_SLEEP))
			return false;
		player->dirty = true;
		player->framed |= event == SCENE_FRAME;
		if (player->live && event == SCENE_FRAME &&
		    !(player->to.shows_latest && scene_has_frame_ahead(player->scene)) &&
		    !show(player))
			return false;
		if (player->live && event == SCENE_SLEEP &&
		    !show_for(player, scene_status(player->scene)->sleep_ms))
			return false;
		if (!poll_screen(player))
			return false;
		if (event == SCENE_DRAINED)
			return true;
	}
}

static bool end_scene(struct player *player)
{
	scene_end(player->scene);
	if (!run_scene(player) || !flush(player))
		return false;
	if (!scene_status(player->scene)->has_command && !player->source->follows &&
	    !player->has_bad_row) {
		if (player->source->must_draw)
			return report_at(player->name, 0,
					 "the scene is empty, so nothing is saved");
		warn(player, "the scene is empty");
	}
	return observe(player, PART_END);
}

/* A pipe may hold less than two frames, so a later one is found only by reading until a pause. */
static bool read_ahead(struct player *player)
{
	const int64_t end = clock_ms() + READ_AHEAD_MS;
	size_t size = 0;

	while (player->to.shows_latest && player->live && size < player->input.count &&
	       !player->ended && size < READ_AHEAD_BYTES && clock_ms() < end) {
		size = player->input.count;
		if (!read_more(player, 1))
			return false;
	}
	return true;
}

/* Starts with these bytes, and reads on unless the input has ended. */
static bool play_scene(struct player *player, const char *bytes, size_t size)
{
	if (!scene_begin(player->scene))
		return report_no_memory();
	for (;; bytes = player->input.items, size = player->input.count) {
		scene_feed(player->scene, bytes, size);
		if (size && !run_scene(player))
			return false;
		player->input.count = 0;
		if (player->ended)
			return end_scene(player);
		if (!read_while_showing(player) || !read_ahead(player))
			return false;
	}
}

static void report_plot(void *context, enum hpgl_severity severity, size_t line, const char *cause)
{
	const struct player *player = context;

	if (player->ended && severity == HPGL_ERROR)
		report_at(player->name, line, "%s", cause);
	else if (player->ended)
		warn_at(player, line, cause);
}

static bool paint_page(struct player *player, size_t number, size_t *page_count)
{
	const struct hpgl_reporter reporter = { report_plot, player };
	struct hpgl_page page;

	player->input.items[player->input.count] = '\0';

	const bool painted =
		!hpgl_read(&page, player->input.items, player->input.count, number, &reporter) &&
		!hpgl_paint(&page, player->to.canvas, &reporter);

	*page_count = page.page_count;
	hpgl_page_finish(&page);
	scene_note_new_pen(player->scene);
	player->dirty = true;
	if (painted && page.is_cut_off && player->source->must_be_whole)
		return report_at(player->name, 0, "the plot is cut off, so nothing is saved");
	return painted;
}

static bool paint_plot(struct player *player)
{
	size_t count = 1;

	if (!player->to.observer)
		return paint_page(player, player->source->page, &count);
	for (size_t number = 1; number <= count; number++)
		if (!paint_page(player, number, &count) ||
		    !observe(player, count > 1 ? PART_PAGE : PART_WHOLE))
			return false;
	return true;
}

static bool play_plot(struct player *player)
{
	size_t previewed = 0;

	while (!player->ended) {
		const size_t size = player->input.count;
		const bool may_preview = player->live && size > previewed;

		if (!read_more(player, may_preview ? PLOT_PAUSE_MS : -1))
			return false;
		player->ended |= player->input.count > HPGL_MAX_SIZE;
		if (may_preview && !player->ended && player->input.count == size) {
			previewed = size;
			if (paint_plot(player) && !show(player))
				return false;
		}
	}
	return paint_plot(player) || keeps_going(player);
}

static bool paint_centred(const struct player *player, const struct picture *picture)
{
	const int32_t width = picture->whole.width, height = picture->whole.height;
	const struct placement at = { (fbl_canvas_width(player->to.canvas) - width) / 2,
				      (fbl_canvas_height(player->to.canvas) - height) / 2, width,
				      height };

	return scene_paint_picture(player->scene, picture, at);
}

static bool may_replace(const struct player *player, const struct bitmap *picture)
{
	int32_t width, height;

	fbl_canvas_buffer_size(player->to.canvas, &width, &height);
	if (width == picture->width && height == picture->height &&
	    width == fbl_canvas_width(player->to.canvas))
		return true;
	return report_at(player->name, 0,
			 "-o would replace this PNG at another size; write to another file, or "
			 "draw it unrotated with --size %dx%d",
			 picture->width, picture->height);
}

static bool play_picture(struct player *player)
{
	while (!player->ended && player->input.count <= PICTURE_MAX_SIZE)
		if (!read_while_showing(player))
			return false;

	struct picture picture = { .whole.name = player->name,
				   .file = player->input.items,
				   .file_size = player->input.count };
	const bool painted =
		picture_measure(&picture) &&
		(!player->source->is_replaced || may_replace(player, &picture.whole)) &&
		paint_centred(player, &picture) && observe(player, PART_WHOLE);

	player->dirty = true;
	return painted || (player->ended && !player->source->is_replaced && keeps_going(player));
}

/* LANGUAGE_AUTO until enough has been read to tell. */
static enum language recognise(struct player *player)
{
	const char *head = player->input.items;
	const size_t size = player->input.count, magic = strlen(PICTURE_MAGIC);

	if (!memcmp(head, PICTURE_MAGIC, MIN(size, magic)) && (size >= magic || !player->ended))
		return size >= magic ? LANGUAGE_PNG : LANGUAGE_AUTO;
	if (scene_recognise(head, size))
		return LANGUAGE_SCENE;

	const enum hpgl_verdict verdict = hpgl_recognise(head, size, player->ended);

	player->is_guessed = verdict == HPGL_NO && !player->source->follows;
	return verdict == HPGL_NO    ? LANGUAGE_SCENE
	       : verdict == HPGL_YES ? LANGUAGE_HPGL
				     : LANGUAGE_AUTO;
}

static bool play_stream(struct player *player)
{
	enum language language = player->source->language;

	player->input.count = 0;
	player->ended = false;
	do {
		if (!read_while_showing(player))
			return false;
		if (player->source->follows && player->ended && !player->input.count)
			return true;
		if (language == LANGUAGE_AUTO)
			language = recognise(player);
	} while (language == LANGUAGE_AUTO || (!player->ended && !player->input.count));
	if (language == LANGUAGE_PNG)
		return play_picture(player);
	if (player->source->is_replaced)
		return claim_input(player->name);
	return language == LANGUAGE_HPGL
		       ? play_plot(player)
		       : play_scene(player, player->input.items, player->input.count);
}

bool is_fifo(const char *path)
{
	struct stat status;

	return !stat(path, &status) && S_ISFIFO(status.st_mode);
}

/* Without O_NONBLOCK, a FIFO with no writer yet would keep signals and consoles waiting. */
static int open_source(const struct source *source)
{
	return open(source->name, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
}

/*
 * A FIFO is opened anew after each writer, since the old descriptor would report its end for ever.
 * That one is closed only afterwards, or a writer could find no reader.
 */
static bool follow(struct player *player)
{
	while (play_stream(player)) {
		const int fd = is_fifo(player->name) ? open_source(player->source) : -1;

		/* It was removed, perhaps just after a last writer. */
		if (fd < 0)
			return play_stream(player);
		close(player->fd);
		player->fd = fd;
	}
	return false;
}

static bool play_source(struct player *player, const struct source *source)
{
	player->source = source;
	player->name = source->name;
	player->is_guessed = player->has_bad_row = false;
	player->ended = source->text;
	if (source->text)
		return play_scene(player, source->text, strlen(source->text));
	if (!strcmp(source->name, "-")) {
		player->name = "<stdin>";
		player->fd = STDIN_FILENO;
		return play_stream(player);
	}
	player->fd = open_source(source);
	if (player->fd < 0)
		return report_at(source->name, 0, "%s", strerror(errno));

	const bool played = source->follows ? follow(player) : play_stream(player);

	close(player->fd);
	return played;
}

bool play(const struct playback *playback, const struct source *sources, size_t count)
{
	struct player player = { .to = *playback,
				 .live = playback->screen && screen_is_live(playback->screen),
				 .shown_at = clock_ms() };
	bool played = true;

	player.to.host.warn = warn;
	player.to.host.context = &player;
	player.scene = scene_create(playback->canvas, &player.to.host);
	if (!player.scene)
		return report_no_memory();
	for (size_t i = 0; played && !player.quit && i < count; i++)
		played = play_source(&player, &sources[i]) || (player.quit && flush(&player));
	scene_destroy(player.scene);
	free(player.input.items);
	return played;
}
