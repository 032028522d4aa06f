/*
 * The demo's effects and their drawing calls. Each effect depends only on the time, so any frame
 * can be redrawn.
 */
#ifndef FBL_CLI_DEMO_EFFECT_H
#define FBL_CLI_DEMO_EFFECT_H

#include "cli/common/gfx.h"

struct frame {
	struct fbl_canvas *canvas;
	double width, height; /* in pixels */
	double side;	      /* the smaller of them */
	double detail;	      /* 1, or less on a slow machine */
	double fade;	      /* 0 is dark and 1 is full brightness */
	bool has_shades, has_color;
};

/* Sine and cosine of an angle in turns. Unlike the C library's, they are the same everywhere. */
double sine(double turns);
double cosine(double turns);

/* How many lines to draw: more on a larger screen, from `fewest` to twice `usual`. */
int32_t effect_line_count(const struct frame *frame, int32_t usual, int32_t fewest);

/* Sets the colour from the demo's colour wheel. `hue` wraps at 1, and `opacity` is from 0 to 1. */
void effect_set_color(struct frame *frame, double hue, double opacity);

void draw_dusk(struct frame *frame, double seconds);
void draw_silk(struct frame *frame, double seconds);
void draw_knot(struct frame *frame, double seconds);
void draw_strings(struct frame *frame, double seconds);

#endif
