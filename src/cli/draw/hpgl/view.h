/* The mapping of a page to a canvas. */
#ifndef FBL_CLI_DRAW_HPGL_VIEW_H
#define FBL_CLI_DRAW_HPGL_VIEW_H

#include <fbline/format.h>

#include "cli/draw/hpgl/hpgl.h"

struct hpgl_view {
	unsigned rotation;	   /* in quadrants, to undo RO */
	double scale;		   /* pixels per plotter unit */
	struct vec centre, middle; /* of the drawing, and the pixel that it maps to */
};

/* fit.c. Returns false if memory has run out. */
bool hpgl_fit(struct hpgl_view *view, struct hpgl_page *page, int32_t width, int32_t height);
struct vec hpgl_view_offset(const struct hpgl_view *view, struct vec offset);
struct vec hpgl_view_point(const struct hpgl_view *view, struct vec point);

/* enlarge.c. Sets each label's growth, within `room`. Returns false if memory has run out. */
bool hpgl_enlarge_labels(struct hpgl_page *page, double pixel, struct box room);
struct vec hpgl_grown_point(struct hpgl_growth growth, struct vec point);
struct box hpgl_grown_box(struct hpgl_growth growth, struct box box);

/* color.c. Maps a colour on white paper to one for a black screen. `shade` is from 0 to 1. */
uint32_t hpgl_screen_color(uint32_t paper_color, const struct fbl_layout *layout);
uint32_t hpgl_shaded_color(uint32_t screen_color, double shade);

#endif
