/* The stroke workloads: wide and smooth shapes as data, so that other libraries can draw them. */
#ifndef FBL_CLI_BENCH_STROKES_H
#define FBL_CLI_BENCH_STROKES_H

#include <fbline/types.h>

#include "util/array.h"

#define FIGURE_DASH_ON 8
#define FIGURE_DASH_OFF 4

enum figure_kind {
	FIGURE_CLEAR,
	FIGURE_LINE,
	FIGURE_POLYLINE,
	FIGURE_CUBIC,
	FIGURE_CIRCLE,
	FIGURE_ARC,
	FIGURE_DISC,
	FIGURE_POLYGON, /* filled, by the even-odd rule */
	FIGURE_TEXT,
};

/* Joins are always round. */
struct figure_pen {
	int32_t width; /* in pixels */
	bool aliased, round_caps, dashed, translucent;
};

/* One drawing call. Only a polyline's points have fractions. */
struct figure {
	enum figure_kind kind;
	uint32_t color;
	struct figure_pen pen;
	bool changes_pen;     /* false if the figure before it has the same one */
	size_t first, count;  /* among the sketch's points: its vertices, centre or origin */
	int32_t size;	      /* a radius, or the height of a capital */
	int32_t start, sweep; /* an arc's, in degrees anticlockwise */
	char text[12];
};

/* A frame of figures. Start from zeros. */
struct sketch {
	ARRAY_OF(struct figure) figures;
	ARRAY_OF(struct fbl_fixed_point) points;
	int32_t width, height;
	uint64_t seed;
	bool out_of_memory;
};

struct stroke_workload {
	const char *name;
	void (*add)(struct sketch *sketch, struct figure_pen pen); /* one fresh shape */
	struct figure_pen pen;
	size_t shapes; /* in a frame */
};

/* Those of `fbline bench`. The panel's one shape is a whole screen. */
extern const struct stroke_workload wide_workload, trace_workload, panel_workload;

/* Their shapes, and the parts that others are made of. A figure's points follow its beginning. */
void sketch_line(struct sketch *sketch, struct figure_pen pen);
void sketch_trace(struct sketch *sketch, struct figure_pen pen);
void sketch_panel(struct sketch *sketch, struct figure_pen pen);
void sketch_begin(struct sketch *sketch, struct figure figure);
void sketch_point(struct sketch *sketch, struct fbl_point point);
void sketch_readout(struct sketch *sketch, struct figure_pen pen, uint32_t color, int32_t size,
		    struct fbl_point origin);

/* The top left corner of a box that lies anywhere on the screen. */
struct fbl_point sketch_place(struct sketch *sketch, int32_t width, int32_t height);

/*
 * Makes a frame of fresh shapes. They shrink to fit a small screen; a trace and the panel also
 * grow with a large one. False if memory runs out.
 */
bool sketch_generate(struct sketch *sketch, const struct stroke_workload *workload, int32_t width,
		     int32_t height);
void sketch_free(struct sketch *sketch);

/* Returns the library's result, and leaves the pen changed. */
int sketch_draw(const struct sketch *sketch, struct fbl_canvas *canvas);

#endif
