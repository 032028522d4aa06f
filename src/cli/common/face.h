/* A font file, set through FreeType. font.h is the way to use it. */
#ifndef FBL_CLI_COMMON_FACE_H
#define FBL_CLI_COMMON_FACE_H

#include <fbline/text.h>

struct face;

/* Reports a failure. Even then, close `*out` unless it is NULL. */
bool face_open(struct face **out, const char *path);
void face_close(struct face *face);

bool face_has(const struct face *face, uint32_t code_point);

/* The text and the size must be within the library's limits. */
struct fbl_text_extent face_measure(struct face *face, const struct fbl_canvas *canvas,
				    const char *text, int32_t size);
int face_draw(struct face *face, struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	      const struct fbl_text_style *style);

#endif
