#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/draw/scene/state.h"

#define FIRST_ROW_LIMIT 4096

struct scene *scene_create(struct fbl_canvas *canvas, const struct scene_host *host)
{
	struct scene *scene = calloc(1, sizeof(*scene));

	if (!scene)
		return NULL;
	scene->canvas = canvas;
	scene->host = *host;
	scene->checks_contrast = host->warn && fbl_canvas_layout(canvas)->bits_per_pixel <= 8;
	scene->pen.mono = fbl_canvas_layout(canvas)->flags & FBL_FORMAT_MONO;
	scene->pen.transform = NO_TRANSFORM;
	scene_note_new_pen(scene);
	return scene;
}

void scene_destroy(struct scene *scene)
{
	if (!scene)
		return;
	lines_destroy(scene->lines);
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
	scene->lines = lines_create(NULL, FIRST_ROW_LIMIT);
	scene->status = (struct scene_status){ 0 };
	scene->plain_rows = 0;
	return scene->lines;
}

void scene_feed(struct scene *scene, const void *bytes, size_t size)
{
	lines_feed(scene->lines, bytes, size);
}

void scene_end(struct scene *scene)
{
	lines_end(scene->lines);
}

static void run_row(struct scene *scene, const struct line *line)
{
	if (line->inner_nul)
		scene_fail(scene, "an unexpected NUL byte");
	scene_split(scene, line->text);
	if (!scene->failed && scene->words.count)
		scene_execute(scene);
}

static void allow_longer_rows(struct scene *scene, const struct line *line)
{
	if (line->length > SCENE_MAX_ROW)
		scene_fail(scene, "the row is longer than %d MiB", SCENE_MAX_ROW >> 20);
	else
		scene_allocated(scene, lines_double_limit(scene->lines));
	scene->status.is_stuck = scene->failed;
}

enum scene_event scene_run(struct scene *scene)
{
	scene->event = SCENE_DRAINED;
	while (scene->event == SCENE_DRAINED && !scene->failed) {
		struct line line;

		scene_take_plain_rows(scene);
		if (scene->queue.count == SCENE_BATCH) {
			scene_begin_drawing(scene);
			break;
		}

		const enum lines_status status = lines_next(scene->lines, &line);

		if (status == LINES_DRAINED)
			break;
		scene->status.row = line.number + scene->plain_rows;
		if (status == LINES_ROW)
			run_row(scene, &line);
		else
			allow_longer_rows(scene, &line);
	}
	if (scene->failed)
		scene->event = SCENE_FAILED;
	scene->failed = false;
	return scene->event;
}

bool scene_has_frame_ahead(const struct scene *scene)
{
	const struct unread *text = lines_unread(scene->lines);

	for (const char *row = text ? text->at : NULL, *end;
	     row && (end = memchr(row, '\n', (size_t)(text->end - row))); row = end + 1) {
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
