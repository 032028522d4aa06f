#include "cli/draw/player.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/clock.h"
#include "cli/common/report.h"
#include "cli/draw/hpgl/hpgl.h"
#include "cli/draw/pacer.h"
#include "util/array.h"

#define CHUNK 65536
/* An instrument on a serial line never ends its stream, so a plot shows when it pauses. */
#define PLOT_PAUSE_MS 500
#define READ_AHEAD_MS 8
#define READ_AHEAD_BYTES (8 << 20)

/* The functions here return false to stop: on a failure, which is reported, or to quit. */
struct player {
	struct playback to;
	struct scene *scene;
	struct pacer pacer;

	const struct source *source;
	const char *name;
	bool is_guessed; /* taken for a scene only because it is nothing else */
	bool has_bad_row;
	int fd;
	bool ended;
	ARRAY_OF(char) input; /* read, but not yet used */
};

static bool scene_failed(const struct player *player)
{
	const bool may_be_foreign = player->is_guessed && !player->has_bad_row &&
				    !player->to.observer &&
				    !scene_status(player->scene)->has_command;

	return report_at(player->name,
			 player->source->rows_before + scene_status(player->scene)->row, "%s%s",
			 scene_status(player->scene)->error,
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

static int draw_text(void *context, int32_t x, int32_t y, const char *text,
		     const struct fbl_text_style *style)
{
	const struct player *player = context;

	return font_draw(player->to.font, player->to.canvas, x, y, text, style);
}

static bool flush(const struct player *player)
{
	return scene_flush(player->scene) || scene_failed(player);
}

static bool show_if_due(struct player *player)
{
	return pacer_time_to_show(&player->pacer) != 0 ||
	       (flush(player) && pacer_show(&player->pacer));
}

/* Between the commands of a long scene. */
static bool poll_screen(struct player *player)
{
	bool ready;

	return !pacer_must_poll(&player->pacer) ||
	       (show_if_due(player) && pacer_wait(&player->pacer, -1, 0, &ready));
}

/* Adds what arrives within `timeout_ms`, which may be nothing. */
static bool read_more(struct player *player, int64_t timeout_ms)
{
	bool ready;

	if (!array_reserve(&player->input, player->input.count + CHUNK - 1))
		return report_no_memory();
	if (!pacer_wait(&player->pacer, player->fd, timeout_ms, &ready))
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
	return show_if_due(player) && read_more(player, pacer_time_to_show(&player->pacer));
}

static bool run_scene(struct player *player)
{
	struct pacer *pacer = &player->pacer;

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
		pacer->dirty = true;
		pacer->framed |= event == SCENE_FRAME;
		if (pacer->live && event == SCENE_FRAME &&
		    !(player->to.shows_latest && scene_has_frame_ahead(player->scene)) &&
		    !pacer_show(pacer))
			return false;
		if (pacer->live && event == SCENE_SLEEP &&
		    !pacer_show_for(pacer, scene_status(player->scene)->sleep_ms))
			return false;
		if (!poll_screen(player))
			return false;
		if (event == SCENE_DRAINED)
			return true;
	}
}

static bool run_bytes(struct player *player, const char *bytes, size_t size)
{
	if (!size)
		return true;
	scene_feed(player->scene, bytes, size);
	return run_scene(player);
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

static bool play_text(struct player *player, const char *text)
{
	return (scene_begin(player->scene) || report_no_memory()) &&
	       run_bytes(player, text, strlen(text)) && end_scene(player);
}

/* A pipe may hold less than two frames, so a later one is found only by reading until a pause. */
static bool read_ahead(struct player *player)
{
	const int64_t end = clock_ms() + READ_AHEAD_MS;
	size_t size = 0;

	while (player->to.shows_latest && player->pacer.live && size < player->input.count &&
	       !player->ended && size < READ_AHEAD_BYTES && clock_ms() < end) {
		size = player->input.count;
		if (!read_more(player, 1))
			return false;
	}
	return true;
}

static bool stream_scene(struct player *player)
{
	if (!scene_begin(player->scene))
		return report_no_memory();
	while (run_bytes(player, player->input.items, player->input.count)) {
		player->input.count = 0;
		if (player->ended)
			return end_scene(player);
		if (!read_while_showing(player) || !read_ahead(player))
			break;
	}
	return false;
}

static void report_plot(void *context, enum hpgl_severity severity, size_t line, const char *cause)
{
	const struct player *player = context;

	if (player->ended && severity == HPGL_ERROR)
		report_at(player->name, line, "%s", cause);
	else if (player->ended)
		warn_at(player, line, cause);
}

static bool paint_page(struct player *player, size_t number, struct hpgl_summary *plot)
{
	const struct hpgl_reporter reporter = { report_plot, player };
	struct hpgl_page *page = NULL;
	const bool painted =
		!hpgl_read(&page, player->input.items, player->input.count, number, &reporter) &&
		!hpgl_paint(page, player->to.canvas, &reporter);

	if (painted)
		*plot = hpgl_summarise(page);
	hpgl_page_destroy(page);
	scene_note_new_pen(player->scene);
	player->pacer.dirty = true;
	return painted;
}

static bool paint_plot(struct player *player)
{
	struct hpgl_summary plot = { .page_count = 1 };

	if (!player->to.observer)
		return paint_page(player, player->source->page, &plot);
	for (size_t number = 1; number <= plot.page_count; number++) {
		if (!paint_page(player, number, &plot))
			return false;
		if (plot.is_cut_off && player->source->must_be_whole)
			return report_at(player->name, 0,
					 "the plot is cut off, so nothing is saved");
		if (!observe(player, plot.page_count > 1 ? PART_PAGE : PART_WHOLE))
			return false;
	}
	return true;
}

static bool play_plot(struct player *player)
{
	size_t previewed = 0;

	while (!player->ended) {
		const size_t size = player->input.count;
		const bool may_preview = player->pacer.live && size > previewed;

		if (!read_more(player, may_preview ? PLOT_PAUSE_MS : -1))
			return false;
		player->ended |= player->input.count > HPGL_MAX_SIZE;
		if (may_preview && !player->ended && player->input.count == size) {
			previewed = size;
			if (paint_plot(player) && !pacer_show(&player->pacer))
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

	struct picture picture = { .name = player->name,
				   .file = player->input.items,
				   .file_size = player->input.count };
	const bool painted =
		picture_measure(&picture) &&
		(!player->source->is_replaced || may_replace(player, &picture.whole)) &&
		paint_centred(player, &picture) && observe(player, PART_WHOLE);

	player->pacer.dirty = true;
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
	return language == LANGUAGE_HPGL ? play_plot(player) : stream_scene(player);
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
	if (source->text)
		return play_text(player, source->text);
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
	struct player player = { .to = *playback, .pacer = pacer_for(playback->screen) };
	const struct scene_host host = { .images = playback->images,
					 .image_count = playback->image_count,
					 .context = &player,
					 .draw_text = playback->font ? draw_text : NULL,
					 .warn = warn,
					 .draws_singly = playback->refuses_far_lines };
	bool played = true;

	player.scene = scene_create(playback->canvas, &host);
	if (!player.scene)
		return report_no_memory();
	for (size_t i = 0; played && !player.pacer.quit && i < count; i++)
		played = play_source(&player, &sources[i]) || (player.pacer.quit && flush(&player));
	scene_destroy(player.scene);
	free(player.input.items);
	return played;
}
