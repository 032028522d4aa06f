/* The stroke workloads: wide and smooth shapes. */
#ifndef FBL_CLI_BENCH_STROKES_H
#define FBL_CLI_BENCH_STROKES_H

#include <fbline/fbline.h>

#define WIDE_LINES 200
#define TRACES 2
#define GAUGES 2
#define READOUTS 3

/* What varies from frame to frame. It is made beforehand, so that only drawing is timed. */
struct strokes {
	uint64_t seed;
	int32_t width, height;
	uint32_t colors[WIDE_LINES];
	struct fbl_segment lines[WIDE_LINES];
	struct fbl_fixed_point traces[TRACES][FBL_MAX_SIDE];
	int32_t gauges[GAUGES]; /* in degrees */
	char readouts[READOUTS][12];
};

struct stroke_kind {
	const char *name;
	size_t shapes; /* in a frame */
	void (*generate)(struct strokes *strokes);
	int (*draw)(const struct strokes *strokes, struct fbl_canvas *canvas); /* 0 on success */
};

/* The last is the panel, whose one shape is a whole screen. */
#define STROKE_KINDS 3
extern const struct stroke_kind stroke_kinds[STROKE_KINDS];

#endif
