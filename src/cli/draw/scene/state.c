/* What every command needs: a way to fail, and the queued lines drawn before it. */
#include "cli/draw/scene/state.h"

#include <stdarg.h>
#include <stdio.h>

bool scene_fail(struct scene *scene, const char *format, ...)
{
	va_list arguments;

	if (scene->failed)
		return false;
	scene->failed = true;
	va_start(arguments, format);
	vsnprintf(scene->status.error, sizeof(scene->status.error), format, arguments);
	va_end(arguments);
	return false;
}

bool scene_check(struct scene *scene, int library_result)
{
	return library_result ? scene_fail(scene, "%s", fbl_last_error()) : !scene->failed;
}

bool scene_allocated(struct scene *scene, bool succeeded)
{
	return succeeded ? !scene->failed : scene_fail(scene, "out of memory");
}

bool scene_flush(struct scene *scene)
{
	struct line_queue *queue = &scene->queue;
	int result = 0;

	if (scene->failed)
		return false;
	for (size_t i = 0; scene->checks_contrast && i < queue->count; i++)
		if (!i || queue->colors[i] != queue->colors[i - 1])
			scene_check_color_shows(scene, queue->colors[i], false);
	if (queue->count) {
		scene->is_blank = false;
		fbl_set_color(scene->canvas, queue->colors[0]);
		result = fbl_segments(scene->canvas, queue->segments,
				      queue->mixed ? queue->colors : NULL, queue->count);
	}
	queue->count = 0;
	queue->mixed = false;
	fbl_set_color(scene->canvas, scene->pen.color);
	return scene_check(scene, result);
}

bool scene_begin_drawing(struct scene *scene)
{
	if (!scene_flush(scene))
		return false;
	scene->event = SCENE_BUSY;
	scene->is_blank = false;
	return true;
}

bool scene_begin_shape(struct scene *scene, bool is_fill)
{
	if (!scene_begin_drawing(scene))
		return false;
	scene_check_color_shows(scene, scene->pen.color, is_fill);
	return true;
}
