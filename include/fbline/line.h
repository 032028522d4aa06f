/* Straight lines. Thin ones take any coordinates, and both of their ends are drawn. */
#ifndef FBLINE_LINE_H
#define FBLINE_LINE_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

/* Sets every pixel inside the clip to `argb`, whatever the pen. */
FBL_API int fbl_clear(struct fbl_canvas *canvas, uint32_t argb);

FBL_API int fbl_line(struct fbl_canvas *canvas, int32_t x0, int32_t y0, int32_t x1, int32_t y1);

/* The same as fbl_line() on each in turn. `colors` has one per segment; NULL: the pen's. */
FBL_API int fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
			 const uint32_t *colors, size_t count);

/* These paint each pixel once. A polygon is a polyline that returns to its first point. */
FBL_API int fbl_polyline(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count);
FBL_API int fbl_polygon(struct fbl_canvas *canvas, const struct fbl_point *points, size_t count);

FBL_END_DECLS

#endif
