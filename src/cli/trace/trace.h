/* A line routine's run, as `fbline trace` records it. */
#ifndef FBL_CLI_TRACE_TRACE_H
#define FBL_CLI_TRACE_TRACE_H

#include "cli/trace/classic/algorithm.h"
#include "cli/trace/classic/classic.h"

struct trace_step {
	int32_t x, y;
	double value;  /* what the routine tests at this pixel */
	int64_t index; /* pixels from the line's start */
	double ideal;  /* the true line's minor coordinate */
	bool is_tie;   /* that lies exactly between two pixels */
};

struct trace {
	const struct algorithm *algorithm;
	struct fbl_segment line;
	struct classic_line shallow;
	struct trace_step *steps; /* in the routine's order */
	size_t count;
};

/* Draws the enlarged pixels under the true line. Reports a failure. */
bool trace_draw(struct fbl_canvas *canvas, const struct trace *trace);

#endif
