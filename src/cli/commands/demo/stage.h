/* What the demo's acts draw on. An act is a function of time alone, so any frame can be redrawn. */
#ifndef FBL_CLI_COMMANDS_DEMO_STAGE_H
#define FBL_CLI_COMMANDS_DEMO_STAGE_H

#include "cli/common/brush.h"

#define STAGE_MAX_POINTS 512

struct stage {
	struct brush brush;
	double width, height; /* in pixels */
	double side;	      /* the smaller of them */
	double detail;	      /* 1, or less on a slow machine */
	double fade;	      /* 0 is dark and 1 is full brightness */
	uint32_t ink;
	bool has_shades, has_color;
};

/* In pixels. */
struct spot {
	double x, y;
};

/* Sine and cosine of an angle in turns. Unlike the C library's, they are the same everywhere. */
double sine(double turns);
double cosine(double turns);

/* How many strands to draw: more on a larger screen, from `fewest` to twice `usual`. */
int32_t stage_count(const struct stage *stage, int32_t usual, int32_t fewest);

/* Takes the colour at `hue` on the demo's wheel, which is 1 round, and an opacity from 0 to 1. */
void stage_ink(struct stage *stage, double hue, double opacity);

void stage_stroke(struct stage *stage, const struct spot *spots, size_t count, bool closed);

/* A level line that is quicker than a stroke, and still has soft ends. */
void stage_span(struct stage *stage, double left, double right, int32_t y);

/* Darkens the inside of a polygon, to hide what lies behind it. */
void stage_cover(struct stage *stage, const struct spot *spots, size_t count);

void act_dusk(struct stage *stage, double seconds);
void act_silk(struct stage *stage, double seconds);
void act_knot(struct stage *stage, double seconds);
void act_strings(struct stage *stage, double seconds);

#endif
