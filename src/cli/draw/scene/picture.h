/* PNG files as they should look: in sRGB, and premultiplied for fbl_blit(). */
#ifndef FBL_CLI_DRAW_SCENE_PICTURE_H
#define FBL_CLI_DRAW_SCENE_PICTURE_H

#include "cli/common/bitmap.h"

#define PICTURE_MAGIC "\x89PNG"
#define PICTURE_MAX_SIZE (1 << 30)

struct picture {
	char *file; /* its bytes */
	size_t file_size;
	struct bitmap whole; /* has no pixels if the picture is decoded for each use */
};

/* Where the whole picture goes on a canvas, and its size there. */
struct placement {
	int64_t left, top, width, height;
};

/* These report a failure. */

/* Finds the size of a picture whose name and file are set. */
bool picture_measure(struct picture *picture);

/* Fills a zeroed picture for repeated use. Call picture_finish() in any case. */
bool picture_load(struct picture *picture, const char *path);
void picture_finish(struct picture *picture);

/* Fills a zeroed bitmap with what falls on the canvas, if any, and moves `at` to its corner. */
bool picture_cut(const struct picture *picture, struct placement *at,
		 const struct fbl_canvas *canvas, struct bitmap *out);

#endif
