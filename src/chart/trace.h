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
	double cell_width;	    /* of x, once samples may be thinned as they come; else 0 */
	struct range cell;	    /* of x, around the last sample */
	struct range cell_extremes; /* of y, among the cell's samples before the last */
	size_t grid; /* once the samples are only a cloud of dots, the cells along its side */
};

struct thinning {
	size_t cells;	   /* the span of x is cut into half as many to as many cells; 0 for x-y */
	struct range keep; /* of x */
	bool may_narrow;   /* the span of x may shrink, and so call for finer cells */
	size_t keep_last;  /* samples, or 0 for all */
};

/* Makes room for two more samples. Returns false if memory is short. */
bool trace_make_room(struct trace *trace, const struct thinning *thinning);

/* There must be room. */
void trace_add(struct trace *trace, struct sample sample);

/* The first, lowest, highest and last of a run, in order. `out` may be the run itself. */
size_t trace_pick_extremes(const struct sample *run, size_t count, struct sample *out);

void trace_clear(struct trace *trace);

#endif
