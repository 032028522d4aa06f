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

#include "cli/common/font.h"
#include "cli/draw/scene/picture.h"

#define SCENE_MAX_ROW (32 << 20)

struct scene;

/* A picture for `image`. */
struct scene_image {
	const char *name; /* up to any '=' */
	struct picture picture;
};

/* All that a scene can reach beyond its canvas: it opens no file. Any member may be zero. */
struct scene_host {
	const struct scene_image *images;
	size_t image_count;
	struct font *font; /* NULL for the built-in one, without its warning */
	void (*warn)(void *context, const char *message);
	void *context;
	bool draws_singly; /* so that if the line routine refuses a line, the error names its row */
};

/* Of the current source. */
struct scene_status {
	uint64_t row;
	bool has_command; /* a row has named one */
	bool is_stuck;	  /* on a row that is too long */
	int64_t sleep_ms; /* after SCENE_SLEEP */
	char error[256];  /* after a failure */
};

enum scene_event {
	SCENE_DRAINED, /* all that was fed is used */
	SCENE_BUSY,    /* something was drawn, which may have taken a while */
	SCENE_FRAME,
	SCENE_SLEEP,
	SCENE_FAILED, /* unless it is stuck, the next run starts at the next row */
};

/* Whether these bytes start with the name of a command, which makes them a scene. */
bool scene_recognise(const char *head, size_t size);

/* The pen must have its defaults, except for the tie rule. Returns NULL if memory is short. */
struct scene *scene_create(struct fbl_canvas *canvas, const struct scene_host *host);
void scene_destroy(struct scene *scene);
const struct scene_status *scene_status(const struct scene *scene);

/* Starts a source. The pen stays as it is. Fails if memory is short. */
bool scene_begin(struct scene *scene);

/* Borrows the bytes until scene_run() has returned SCENE_DRAINED. */
void scene_feed(struct scene *scene, const void *bytes, size_t size);
void scene_end(struct scene *scene);

enum scene_event scene_run(struct scene *scene);

/* Draws the queued lines, unless the current row has failed. */
bool scene_flush(struct scene *scene);

/* Whether the bytes that were fed hold another `frame`. In UTF-16 it looks only a little ahead. */
bool scene_has_frame_ahead(const struct scene *scene);

/* Call this after other code has drawn on the canvas and left the pen white and thin. */
void scene_note_new_pen(struct scene *scene);

/* Lays a picture over the canvas, as `image` does. Reports a failure. */
bool scene_paint_picture(struct scene *scene, const struct picture *picture, struct placement at);

#endif
