/*
 * The scene language: bytes in, drawing calls out.
 *
 *	scene_begin(scene);
 *	scene_feed(scene, chunk, size);        or, after the last chunk, scene_end(scene);
 *	while ((event = scene_run(scene)) != SCENE_DRAINED && event != SCENE_FAILED)
 *		serve(event);
 *	scene_flush(scene);
 */
#ifndef FBL_CLI_DRAW_SCENE_SCENE_H
#define FBL_CLI_DRAW_SCENE_SCENE_H

#include <fbline/text.h>

#define SCENE_MAX_ROW (32 << 20)

struct scene;

struct picture;

/* A picture for `image`. */
struct scene_image {
	const char *name;
	const struct picture *picture;
};

/* All that a scene can reach beyond its canvas: it opens no file. Any member may be zero. */
struct scene_host {
	const struct scene_image *images;
	size_t image_count;
	void *context;
	int (*draw_text)(void *context, int32_t x, int32_t y, const char *text,
			 const struct fbl_text_style *style); /* in place of fbl_text() */
	void (*warn)(void *context, const char *message);
};

enum scene_event {
	SCENE_DRAINED, /* all that was fed is used */
	SCENE_BUSY,    /* something was drawn, which may have taken a while */
	SCENE_FRAME,
	SCENE_SLEEP,
	SCENE_FAILED, /* if scene_can_resume(), the next run starts at the next row */
};

/* Whether these bytes start with the name of a command, which makes them a scene. */
bool scene_recognise(const char *head, size_t size);

/* The pen must have its defaults, except for the tie rule. Returns NULL if memory is short. */
struct scene *scene_create(struct fbl_canvas *canvas);
void scene_destroy(struct scene *scene);

void scene_set_host(struct scene *scene, const struct scene_host *host);

/* Turns batching off, so that if the line routine refuses a line, the error names the right row. */
void scene_draw_singly(struct scene *scene);

/* Starts a source. The pen stays as it is. Fails if memory is short. */
bool scene_begin(struct scene *scene);

/* Borrows the bytes until scene_run() has returned SCENE_DRAINED. */
void scene_feed(struct scene *scene, const void *bytes, size_t size);
void scene_end(struct scene *scene);

enum scene_event scene_run(struct scene *scene);

/* Draws the queued lines. */
bool scene_flush(struct scene *scene);

/* Whether the bytes that were fed hold another `frame`, in 8-bit text. */
bool scene_has_frame_ahead(const struct scene *scene);

/* Call this after other code has drawn on the canvas and left the pen white and thin. */
void scene_note_new_pen(struct scene *scene);

/* Lays an image over the picture, as `image` does. */
bool scene_paint_image(struct scene *scene, const struct fbl_canvas *image, int32_t x, int32_t y);

/* Whether the source has had no known command so far. */
bool scene_is_empty(const struct scene *scene);

/* How long to wait after SCENE_SLEEP. */
int64_t scene_sleep_ms(const struct scene *scene);

/* After a failure: its cause, and the row of the source. */
const char *scene_error(const struct scene *scene);
uint64_t scene_row(const struct scene *scene);
bool scene_can_resume(const struct scene *scene);

#endif
