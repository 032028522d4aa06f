/* Moving the pen, which draws a line or, in polygon mode, adds to the polygon buffer. */
#include "cli/draw/hpgl/plotter.h"

#define VERTEX_BYTES 24

void hpgl_add_vertex(struct hpgl_plotter *plotter, struct vec at, enum hpgl_edge edge)
{
	struct hpgl_polygon *polygon = &plotter->polygon;
	struct hpgl_vertex vertex = { at, edge };

	if (!hpgl_spend(plotter, VERTEX_BYTES) ||
	    !hpgl_allocated(plotter, array_push(&polygon->vertices, vertex)))
		return;
	if (edge == HPGL_EDGE_NONE) {
		polygon->first = polygon->vertices.count - 1;
		polygon->open = true;
	}
}

static bool is_back_at_start(const struct hpgl_polygon *polygon)
{
	return vec_equal(polygon->vertices.items[polygon->first].at,
			 array_last(&polygon->vertices)->at);
}

/*
 * A move with the pen up is an edge for FP, unless no subpolygon is open or it has returned to its
 * start. Then the move starts a new one.
 */
static void extend_polygon(struct hpgl_plotter *plotter, struct vec to)
{
	const struct hpgl_polygon *polygon = &plotter->polygon;
	enum hpgl_edge edge = plotter->pen_down ? HPGL_EDGE_DRAWN : HPGL_EDGE_HIDDEN;

	if (!polygon->open || (!plotter->pen_down && is_back_at_start(polygon)))
		edge = HPGL_EDGE_NONE;
	hpgl_add_vertex(plotter, to, edge);
}

void hpgl_move(struct hpgl_plotter *plotter, struct vec to)
{
	const struct hpgl_line_type *type = &plotter->drawing.line_type;
	bool dots_only = type->patterned && !type->number;

	if (plotter->polygon.recording)
		extend_polygon(plotter, to);
	else if (plotter->pen_down)
		hpgl_record_line(plotter, HPGL_SHAPE_LINES, dots_only ? to : plotter->at, to);
	hpgl_jump(plotter, to);
}

/* The closing edge is drawn only if the pen is down. */
void hpgl_polygon_close(struct hpgl_plotter *plotter)
{
	struct hpgl_polygon *polygon = &plotter->polygon;

	if (polygon->open && plotter->pen_down && !is_back_at_start(polygon))
		hpgl_move(plotter, polygon->vertices.items[polygon->first].at);
	polygon->open = false;
}
