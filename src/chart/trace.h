/* The samples of one series, thinned as they come so that no extreme is lost. */
#ifndef FBL_CHART_TRACE_H
#define FBL_CHART_TRACE_H

#include "chart/chart.h"

struct sample {
	double x, y; /* y is NAN where the line breaks */
};

/* Starts as zeros. */
struct trace {
	struct sample *samples;
	size_t count, capacity;
	size_t grid; /* once the samples are only a cloud of dots, the cells along its side */
};

struct thinning {
	size_t cells;	   /* the span of x is cut into half as many to as many cells; 0 for x-y */
	struct range keep; /* of x */
	size_t keep_last;  /* samples, or 0 for all */
};

/* Makes room for two more samples. Returns false if memory is short. */
bool trace_make_room(struct trace *trace, const struct thinning *thinning);

/* The first, lowest, highest and last of a run, in order. `out` may be the run itself. */
size_t trace_pick_extremes(const struct sample *run, size_t count, struct sample *out);

void trace_clear(struct trace *trace);

#endif
