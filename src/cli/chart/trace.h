/* The samples of one series, thinned as they come so that no extreme is lost. */
#ifndef FBL_CLI_CHART_TRACE_H
#define FBL_CLI_CHART_TRACE_H

#include "cli/chart/chart.h"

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

void trace_open_cell(struct trace *trace, double x);

static inline bool is_in_cell(double x, struct range cell)
{
	return x >= cell.low && x < cell.high;
}

/* There must be room. Within a cell, the last sample makes way unless it is an extreme. */
static inline void trace_add(struct trace *trace, struct sample sample)
{
	if (is_in_cell(sample.x, trace->cell)) {
		struct sample *last = &trace->samples[trace->count - 1];

		if (last->y >= trace->cell_extremes.low && last->y <= trace->cell_extremes.high) {
			*last = sample;
			return;
		}
		trace->cell_extremes = range_with(trace->cell_extremes, last->y);
	} else if (trace->cell_width != 0) {
		trace_open_cell(trace, sample.x);
	}
	trace->samples[trace->count++] = sample;
}

/* The first, lowest, highest and last of a run, in order. `out` may be the run itself. */
size_t trace_pick_extremes(const struct sample *run, size_t count, struct sample *out);

void trace_clear(struct trace *trace);

#endif
