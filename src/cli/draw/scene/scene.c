#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/common/lines.h"
#include "cli/draw/scene/state.h"

#define FIRST_ROW_LIMIT 4096

struct scene *scene_create(struct fbl_canvas *canvas, const struct scene_host *host)
{
	struct scene *scene = calloc(1, sizeof(*scene));

	if (!scene)
		return NULL;
	scene->canvas = canvas;
	scene->host = *host;
	scene->pen.transform = NO_TRANSFORM;
	scene_note_new_pen(scene);
	if (scene_open_probe(scene))
		return scene;
	free(scene);
	return NULL;
}

void scene_destroy(struct scene *scene)
{
	if (!scene)
		return;
	lines_destroy(scene->lines);
	fbl_canvas_destroy(scene->probe);
	free(scene->words.items);
	free(scene->numbers.items);
	free(scene);
}

const struct scene_status *scene_status(const struct scene *scene)
{
	return &scene->status;
}

bool scene_begin(struct scene *scene)
{
	lines_destroy(scene->lines);
	scene->row_limit = FIRST_ROW_LIMIT;
	scene->lines = lines_create(scene->row_limit);
	scene->status = (struct scene_status){ 0 };
	scene->plain_rows = 0;
	scene->at_row_start = false;
	return scene->lines;
}

void scene_feed(struct scene *scene, const void *bytes, size_t size)
{
	const char *start = bytes;
	const char *last =
		size > SCENE_LOOKAHEAD ? memrchr(start, '\n', size - SCENE_LOOKAHEAD) : NULL;

	scene->input = (struct unread){ start, start + size, last ? last + 1 : start };
}

void scene_end(struct scene *scene)
{
	lines_end(scene->lines);
}

static void run_row(struct scene *scene, const struct line *line)
{
	scene->at_row_start = scene->piece_ends_row;
	if (line->inner_nul)
		scene_fail(scene, "an unexpected NUL byte");
	scene_split(scene, line->text);
	if (!scene->failed && scene->words.count)
		scene_execute(scene);
}

static void allow_longer_rows(struct scene *scene)
{
	scene->row_limit *= 2;
	if (scene->row_limit > SCENE_MAX_ROW)
		scene_fail(scene, "the row is longer than %d MiB", SCENE_MAX_ROW >> 20);
	else
		scene_allocated(scene, lines_raise_limit(scene->lines, scene->row_limit));
	scene->status.is_stuck = scene->failed;
}

/* `lines` gets one row at a time, so that the fast path can try the next. */
static void feed_piece(struct scene *scene)
{
	struct unread *input = &scene->input;
	const char *newline = memchr(input->at, '\n', (size_t)(input->end - input->at));
	const size_t size = (size_t)((newline ? newline + 1 : input->end) - input->at);

	/* A NUL in the row may mean UTF-16, which the fast path cannot read. */
	scene->piece_ends_row = newline && !memchr(input->at, '\0', size);
	scene->at_row_start = false;
	lines_feed(scene->lines, input->at, size);
	input->at += size;
}

enum scene_event scene_run(struct scene *scene)
{
	scene->event = SCENE_DRAINED;
	while (scene->event == SCENE_DRAINED && !scene->failed) {
		struct line line;

		if (scene->queue.count == SCENE_BATCH) {
			scene_begin_drawing(scene);
			break;
		}

		const enum lines_status status = lines_next(scene->lines, &line);

		if (status != LINES_DRAINED)
			scene->status.row = line.number + scene->plain_rows;
		if (status == LINES_ROW) {
			run_row(scene, &line);
		} else if (status == LINES_TOO_LONG) {
			allow_longer_rows(scene);
		} else {
			if (scene->at_row_start)
				scene_take_plain_rows(scene);
			if (scene->input.at == scene->input.end)
				break;
			feed_piece(scene);
		}
	}
	if (scene->failed)
		scene->event = SCENE_FAILED;
	scene->failed = false;
	return scene->event;
}

bool scene_has_frame_ahead(const struct scene *scene)
{
	const char *row = scene->input.at, *end;

	for (; (end = memchr(row, '\n', (size_t)(scene->input.end - row))); row = end + 1) {
		while (*row == ' ' || *row == '\t')
			row++;
		if (end - row < 5 || strncasecmp(row, "frame", 5) != 0)
			continue;
		for (row += 5; *row == ' ' || *row == '\t' || *row == '\r';)
			row++;
		if (row == end || *row == '#')
			return true;
	}
	return false;
}

void scene_note_new_pen(struct scene *scene)
{
	scene->pen.color = 0xffffffff;
	scene->pen.wide = scene->pen.broad = false;
}
