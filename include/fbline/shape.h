/*
 * The integer layer beneath path.h. An int32_t is in pixels, and an fbl_fixed in 1/256 of a pixel
 * or of a degree. Outlines use every pen setting; fills use only its colour, mode and
 * anti-aliasing. docs/scenes.md has the pixel rules.
 */
#ifndef FBLINE_SHAPE_H
#define FBLINE_SHAPE_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

#define FBL_MAX_PATH_POINTS (1 << 24)

/* A sequence of points, joined by straight lines. */
struct fbl_contour {
	const struct fbl_fixed_point *points;
	size_t count;
	bool closed;
};

enum fbl_fill_rule {
	FBL_FILL_EVEN_ODD,
	FBL_FILL_NONZERO,
};

/*
 * Strokes the contours as one primitive, so each pixel is painted once. Wide and anti-aliased
 * pens keep the fractions; a thin one rounds them.
 */
FBL_API int fbl_path(struct fbl_canvas *canvas, const struct fbl_contour *contours, size_t count);

/* Closes every contour. A pixel on an edge is filled if the inside is right of it or below. */
FBL_API int fbl_fill_path(struct fbl_canvas *canvas, const struct fbl_contour *contours,
			  size_t count, enum fbl_fill_rule rule);

/* Bézier curves, with points in 1/256 of a pixel. */
FBL_API int fbl_quadratic(struct fbl_canvas *canvas, const struct fbl_fixed_point control[3]);
FBL_API int fbl_cubic(struct fbl_canvas *canvas, const struct fbl_fixed_point control[4]);

FBL_API int fbl_circle(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius);
FBL_API int fbl_ellipse(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x,
			int32_t radius_y);

/* Angles run anticlockwise from three o'clock. A quarter turn is FBL_FIXED(90), not 90. */
FBL_API int fbl_arc(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x,
		    int32_t radius_y, fbl_fixed start, fbl_fixed sweep);

/* Both cover the pixels x to x + width - 1 and y to y + height - 1. */
FBL_API int fbl_stroke_rect(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width,
			    int32_t height);
FBL_API int fbl_fill_rect(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t width,
			  int32_t height);

FBL_API int fbl_fill_circle(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius);
FBL_API int fbl_fill_ellipse(struct fbl_canvas *canvas, int32_t x, int32_t y, int32_t radius_x,
			     int32_t radius_y);

/* By the even-odd rule. */
FBL_API int fbl_fill_polygon(struct fbl_canvas *canvas, const struct fbl_point *points,
			     size_t count);

FBL_END_DECLS

#endif
