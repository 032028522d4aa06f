/* Pixels in and out: images, scrolling, coverage masks and single pixels. Units are pixels. */
#ifndef FBLINE_IMAGE_H
#define FBLINE_IMAGE_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

/*
 * Copies `part` of `from` (NULL: all) to (x, y), converting formats, under the clip and the pen's
 * mode. The source's alpha is premultiplied, and each canvas is seen through its own rotation.
 * The two may be one canvas, and may overlap. What `part` holds outside `from` is skipped.
 */
FBL_API int fbl_blit(struct fbl_canvas *to, int32_t x, int32_t y, const struct fbl_canvas *from,
		     const struct fbl_rect *part);

/* Paints the pen's colour through 8-bit coverage, as for a glyph from FreeType. */
FBL_API int fbl_paint_mask(struct fbl_canvas *canvas, int32_t x, int32_t y, const uint8_t *coverage,
			   int32_t width, int32_t height, size_t stride);

/* Sets a pixel to `argb` if it is inside the clip, whatever the pen. */
FBL_API int fbl_set_pixel(struct fbl_canvas *canvas, int32_t x, int32_t y, uint32_t argb);

/* Reads a pixel as 0xAARRGGBB, premultiplied. Fails if it is off the canvas. */
FBL_API int fbl_get_pixel(const struct fbl_canvas *canvas, int32_t x, int32_t y, uint32_t *argb);

FBL_END_DECLS

#endif
