/* Straight lines between whole pixels. Thin ones take any coordinates, and have both ends. */
#ifndef FBLINE_LINE_H
#define FBLINE_LINE_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

/* Sets every pixel inside the clip to `argb`, whatever the pen. */
FBL_API int fbl_clear(struct fbl_canvas *canvas, uint32_t argb);

/*
 * Moves each channel of each pixel in the clip towards `argb`, whatever the pen: by `share` of the
 * distance, from 0 to 1, and by at least one of the format's levels. So it does arrive.
 */
FBL_API int fbl_fade(struct fbl_canvas *canvas, uint32_t argb, double share);

FBL_API int fbl_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1);

/* The same as fbl_line() on each in turn. `colors` has one per segment; NULL: the pen's. */
FBL_API int fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
			 const uint32_t *colors, size_t count);

/* These paint each pixel once. A polygon is a polyline that returns to its first point. */
FBL_API int fbl_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count);
FBL_API int fbl_polygon(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count);

FBL_END_DECLS

#endif
