/* The polygon buffer, and the moves of the pen, which go into it in polygon mode. */
#include "cli/draw/hpgl/plotter.h"

#define VERTEX_BYTES 24

static void add_vertex(struct hpgl_plotter *plotter, struct vec at, enum hpgl_edge edge)
{
	struct hpgl_polygon *polygon = &plotter->polygon;
	struct hpgl_vertex vertex = { at, edge };

	if (edge == HPGL_EDGE_NONE)
		polygon->first = polygon->vertices.count;
	polygon->open = hpgl_spend(plotter, VERTEX_BYTES) &&
			hpgl_allocated(plotter, array_push(&polygon->vertices, vertex));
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
	add_vertex(plotter, to, edge);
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

void hpgl_polygon_begin(struct hpgl_plotter *plotter)
{
	plotter->polygon.vertices.count = 0;
	plotter->polygon.recording = true;
	add_vertex(plotter, plotter->at, HPGL_EDGE_NONE);
}

void hpgl_polygon_mode(struct hpgl_plotter *plotter)
{
	int mode = hpgl_integer_or(plotter, 0);

	if (mode == 0)
		hpgl_polygon_begin(plotter);
	if (mode == 1 || mode == 2)
		hpgl_polygon_close(plotter);
	if (mode == 2)
		plotter->polygon.recording = false;
}

/* Rectangles and wedges have read all their parameters by now, so they get the even-odd rule. */
void hpgl_draw_polygon(struct hpgl_plotter *plotter)
{
	const struct hpgl_vertex *vertices = plotter->polygon.vertices.items;
	size_t count = plotter->polygon.vertices.count;

	if (plotter->polygon.recording || !hpgl_spend(plotter, count))
		return;
	if (plotter->traits & HPGL_FILLS) {
		hpgl_record_polygon(plotter, hpgl_integer_or(plotter, 0) == 1
						     ? HPGL_SHAPE_NONZERO_FILL
						     : HPGL_SHAPE_EVEN_ODD_FILL);
		return;
	}
	for (size_t i = 1; i < count; i++)
		if (vertices[i].edge == HPGL_EDGE_DRAWN)
			hpgl_record_line(plotter, HPGL_SHAPE_LINES, vertices[i - 1].at,
					 vertices[i].at);
}

void hpgl_rectangle(struct hpgl_plotter *plotter)
{
	struct vec near = plotter->at, far;

	if (plotter->polygon.recording || !hpgl_pair(plotter, &far))
		return;
	far = hpgl_locate_parameter(plotter, far);
	hpgl_polygon_begin(plotter);
	add_vertex(plotter, (struct vec){ far.x, near.y }, HPGL_EDGE_DRAWN);
	add_vertex(plotter, far, HPGL_EDGE_DRAWN);
	add_vertex(plotter, (struct vec){ near.x, far.y }, HPGL_EDGE_DRAWN);
	add_vertex(plotter, near, HPGL_EDGE_DRAWN);
	plotter->polygon.recording = plotter->polygon.open = false;
	hpgl_draw_polygon(plotter);
}
