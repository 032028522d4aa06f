#include "cli/commands/draw/player.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands/draw/pacer.h"
#include "cli/common/report.h"
#include "cli/input/hpgl/hpgl.h"
#include "cli/input/scene/scene.h"
#include "util/array.h"

#define CHUNK 65536
/* An instrument on a serial line never ends its stream, so a plot shows when it pauses. */
#define PLOT_PAUSE_MS 500

/* The functions here return false to stop: on a failure, which is reported, or to quit. */
struct player {
	struct playback to;
	struct scene *scene;
	struct pacer pacer;

	const struct source *source;
	const char *name;
	int fd;
	bool ended;
	ARRAY_OF(char) input; /* read, but not yet used */
};

static bool scene_failed(const struct player *player)
{
	return report_at(player->name, player->source->rows_before + scene_row(player->scene), "%s",
			 scene_error(player->scene));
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

		if (event == SCENE_FAILED)
			return scene_failed(player);
		pacer->dirty = true;
		pacer->framed |= event == SCENE_FRAME;
		if (pacer->live && event == SCENE_FRAME && !pacer_show(pacer))
			return false;
		if (pacer->live && event == SCENE_SLEEP &&
		    !pacer_show_for(pacer, scene_sleep_ms(player->scene)))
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
	return run_scene(player) && flush(player);
}

static bool play_text(struct player *player, const char *text)
{
	return (scene_begin(player->scene) || report_no_memory()) &&
	       run_bytes(player, text, strlen(text)) && end_scene(player);
}

static bool stream_scene(struct player *player)
{
	if (!scene_begin(player->scene))
		return report_no_memory();
	while (run_bytes(player, player->input.items, player->input.count)) {
		player->input.count = 0;
		if (player->ended)
			return end_scene(player);
		if (!read_while_showing(player))
			break;
	}
	return false;
}

static void report_plot(void *context, enum hpgl_severity severity, size_t line, const char *cause)
{
	const struct player *player = context;

	if (player->ended && (severity == HPGL_ERROR || !player->to.quiet))
		report_at(player->name, line, "%s%s",
			  severity == HPGL_ERROR ? "" : "warning: ", cause);
}

static bool paint_plot(struct player *player)
{
	const struct hpgl_reporter reporter = { report_plot, player };
	struct hpgl_page *page = NULL;
	const bool painted = !hpgl_read(&page, player->input.items, player->input.count,
					player->source->page, &reporter) &&
			     !hpgl_paint(page, player->to.canvas, &reporter);

	hpgl_page_destroy(page);
	scene_note_new_pen(player->scene);
	player->pacer.dirty = true;
	return painted;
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
	return paint_plot(player);
}

static bool play_stream(struct player *player)
{
	const enum language language = player->source->language;
	enum hpgl_verdict verdict = language == LANGUAGE_AUTO	? HPGL_NEED_MORE
				    : language == LANGUAGE_HPGL ? HPGL_YES
								: HPGL_NO;

	player->input.count = 0;
	player->ended = false;
	while (verdict == HPGL_NEED_MORE) {
		if (!read_while_showing(player))
			return false;
		verdict = scene_recognise(player->input.items, player->input.count)
				  ? HPGL_NO
				  : hpgl_recognise(player->input.items, player->input.count,
						   player->ended);
	}
	return verdict == HPGL_YES ? play_plot(player) : stream_scene(player);
}

static bool play_source(struct player *player, const struct source *source)
{
	player->source = source;
	player->name = source->name;
	if (source->text)
		return play_text(player, source->text);
	if (!strcmp(source->name, "-")) {
		player->name = "<stdin>";
		player->fd = STDIN_FILENO;
		return play_stream(player);
	}
	/* Without O_NONBLOCK, a FIFO with no writer yet would keep signals and consoles waiting. */
	player->fd = open(source->name, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (player->fd < 0)
		return report_at(source->name, 0, "%s", strerror(errno));

	const bool played = play_stream(player);

	close(player->fd);
	return played;
}

bool play(const struct playback *playback, const struct source *sources, size_t count)
{
	struct player player = {
		.to = *playback,
		.scene = scene_create(playback->canvas),
		.pacer = pacer_for(playback->screen),
	};
	bool played = true;

	if (!player.scene)
		return report_no_memory();
	if (playback->refuses_far_lines)
		scene_draw_singly(player.scene);
	for (size_t i = 0; played && !player.pacer.quit && i < count; i++)
		played = play_source(&player, &sources[i]) || (player.pacer.quit && flush(&player));
	scene_destroy(player.scene);
	free(player.input.items);
	return played;
}
