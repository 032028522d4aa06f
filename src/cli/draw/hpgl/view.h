/* The mapping of a page to a canvas, and the state of painting it. */
#ifndef FBL_CLI_DRAW_HPGL_VIEW_H
#define FBL_CLI_DRAW_HPGL_VIEW_H

#include <fbline/format.h>
#include <fbline/shape.h>

#include "cli/draw/hpgl/page.h"

#define HPGL_BACKGROUND 0xff000000
#define HPGL_MAX_PIXEL 1e6

/* The cost of an edge pixel and of an interior pixel. A pixel of a thin line costs 1. */
#define HPGL_EDGE_WORK 8.0
#define HPGL_AREA_WORK 0.0625

/* A label's enlargement about a fixed point. */
struct hpgl_growth {
	struct vec anchor;
	double factor;
};

struct hpgl_view {
	unsigned rotation;	     /* in quadrants, to undo RO */
	double scale;		     /* pixels per plotter unit */
	struct vec centre, middle;   /* of the drawing, and the pixel that it maps to */
	struct hpgl_growth *growths; /* one for each label, or NULL if none grows */
};

struct hpgl_painter {
	const struct hpgl_page *page;
	struct fbl_canvas *canvas;
	struct hpgl_view view;
	double hairline;   /* the thinnest pen, in pixels */
	double budget;	   /* the work left, roughly in pixels */
	const char *fault; /* the first failure, which ends the painting */

	/* The current shape. */
	ARRAY_OF(struct fbl_fixed_point) points;
	ARRAY_OF(struct fbl_contour) contours;
	struct box box; /* in pixels */
	double length;	/* of its contours, in pixels */
};

/* fit.c. Returns false if memory has run out. The caller frees `growths`. */
bool hpgl_fit(struct hpgl_view *view, const struct hpgl_page *page, int32_t width, int32_t height);
struct vec hpgl_view_offset(const struct hpgl_view *view, struct vec offset);
struct vec hpgl_view_point(const struct hpgl_view *view, struct vec point);

/* enlarge.c. Sets `growths`, keeping within `room`. Returns false if memory has run out. */
bool hpgl_enlarge_labels(struct hpgl_view *view, const struct hpgl_page *page, struct box room);
struct vec hpgl_grown_point(struct hpgl_growth growth, struct vec point);
struct box hpgl_grown_box(struct hpgl_growth growth, struct box box);

/* color.c. Maps a colour on white paper to one for a black screen. `shade` is from 0 to 1. */
uint32_t hpgl_screen_color(uint32_t paper_color, const struct fbl_layout *layout);
uint32_t hpgl_shaded_color(uint32_t screen_color, double shade);

/* painter.c. The first three return false once the painting has failed. */
bool hpgl_require(struct hpgl_painter *painter, bool condition, const char *fault);
bool hpgl_charge(struct hpgl_painter *painter, double work);
bool hpgl_charge_strokes(struct hpgl_painter *painter, double length, size_t points, double width);
void hpgl_check(struct hpgl_painter *painter, int library_result);
struct fbl_fixed_point hpgl_to_fixed(struct vec pixel);
double hpgl_pen_pixels(const struct hpgl_painter *painter, double width);
void hpgl_set_pen(struct hpgl_painter *painter, double width, const struct hpgl_dashes *dashes);
void hpgl_stroke(struct hpgl_painter *painter, double width, const struct hpgl_dashes *dashes);

/* fill.c */
void hpgl_fill(struct hpgl_painter *painter, const struct hpgl_style *style,
	       enum fbl_fill_rule rule);

/* hatch.c. Hatches the current shape with the pen. The arguments are in pixels. */
void hpgl_hatch(struct hpgl_painter *painter, enum fbl_fill_rule rule, struct vec direction,
		double spacing, double width);

#endif
