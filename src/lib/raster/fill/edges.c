/* The edges of a polygon, for whichever scan converter fills it. */
#include "lib/raster/fill/fill.h"

struct edges {
	struct fbl_path_sink input;
	fbl_edge_sink *add;
	void *context;
	bool in_contour;
	struct fbl_vector first, latest;
};

static void add_segment(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct edges *edges = (struct edges *)input;

	if (!edges->in_contour)
		edges->first = segment->from;
	edges->in_contour = true;
	edges->latest = segment->to;
	edges->add(edges->context, segment->from, segment->to);
}

static void end_contour(struct fbl_path_sink *input, bool closed)
{
	struct edges *edges = (struct edges *)input;

	if (!closed)
		edges->add(edges->context, edges->latest, edges->first);
	edges->in_contour = false;
}

void fbl_trace_edges(const struct fbl_outline *outline, fbl_edge_sink *add, void *context)
{
	struct edges edges = { .input = { .segment = add_segment, .end_contour = end_contour },
			       .add = add,
			       .context = context };

	outline->trace(outline, &edges.input);
}
