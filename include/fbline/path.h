/*
 * Drawing from floating-point data. Coordinates are in user units, which the transform turns into
 * pixels; a whole number of pixels is a pixel's centre. Widths and dashes stay in pixels, and the
 * other headers' calls ignore the transform. Angles are in degrees, anticlockwise on the screen
 * unless the transform mirrors. An argument that is not finite is an error that changes nothing.
 */
#ifndef FBLINE_PATH_H
#define FBLINE_PATH_H

#include <fbline/shape.h>

FBL_BEGIN_DECLS

/* Each acts on later coordinates first, before the transform that is already set. */
FBL_API int fbl_translate(struct fbl_canvas *canvas, double x, double y);
FBL_API int fbl_scale(struct fbl_canvas *canvas, double x, double y);
FBL_API int fbl_rotate(struct fbl_canvas *canvas, double degrees);

/* (x, y) goes to (m[0] x + m[2] y + m[4], m[1] x + m[3] y + m[5]), as in cairo. NULL: none. */
FBL_API int fbl_set_transform(struct fbl_canvas *canvas, const double matrix[6]);
FBL_API int fbl_get_transform(const struct fbl_canvas *canvas, double matrix[6]);

/* These add to the canvas's path. With no point before it, a line or curve starts at its first. */
FBL_API int fbl_move_to(struct fbl_canvas *canvas, double x, double y);
FBL_API int fbl_line_to(struct fbl_canvas *canvas, double x, double y);
FBL_API int fbl_curve_to(struct fbl_canvas *canvas, double x1, double y1, double x2, double y2,
			 double x3, double y3);
FBL_API int fbl_close_path(struct fbl_canvas *canvas);

/* A line to the start of the arc, and the arc: `sweep` degrees from `start`, a turn at most. */
FBL_API int fbl_arc_around(struct fbl_canvas *canvas, double x, double y, double radius,
			   double start, double sweep);

/* Both paint each pixel once, and empty the path. A fill closes every contour. */
FBL_API int fbl_stroke(struct fbl_canvas *canvas);
FBL_API int fbl_fill(struct fbl_canvas *canvas, enum fbl_fill_rule rule);

/* `count` lines: x0, y0, x1, y1 each. One that is not finite is skipped. See fbl_segments(). */
FBL_API int fbl_lines(struct fbl_canvas *canvas, const float *ends, const uint32_t *colors,
		      size_t count);

/*
 * Joins the points (x0 + i * dx, y[i]). A sample that is not finite is a gap. A wide or smooth pen
 * without dashes joins only the first, least, greatest and last of each pixel's samples.
 */
FBL_API int fbl_trace(struct fbl_canvas *canvas, const float *y, size_t count, double x0,
		      double dx);

FBL_END_DECLS

#endif
