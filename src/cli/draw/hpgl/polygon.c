/* Polygon commands, and the rectangles and wedges that use the polygon buffer. */
#include "cli/draw/hpgl/plotter.h"

static void begin_polygon(struct hpgl_plotter *plotter)
{
	plotter->polygon.vertices.count = 0;
	plotter->polygon.recording = true;
	plotter->polygon.open = false;
	hpgl_add_vertex(plotter, plotter->at, HPGL_EDGE_NONE);
}

void hpgl_polygon_mode(struct hpgl_plotter *plotter)
{
	int mode = hpgl_integer_or(plotter, 0);

	if (mode == 0)
		begin_polygon(plotter);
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
	begin_polygon(plotter);
	hpgl_add_vertex(plotter, (struct vec){ far.x, near.y }, HPGL_EDGE_DRAWN);
	hpgl_add_vertex(plotter, far, HPGL_EDGE_DRAWN);
	hpgl_add_vertex(plotter, (struct vec){ near.x, far.y }, HPGL_EDGE_DRAWN);
	hpgl_add_vertex(plotter, near, HPGL_EDGE_DRAWN);
	plotter->polygon.recording = plotter->polygon.open = false;
	hpgl_draw_polygon(plotter);
}

/* A wedge of 360 degrees is a plain circle, with no edges to the centre. */
void hpgl_wedge(struct hpgl_plotter *plotter)
{
	struct vec centre = plotter->at, angles;
	bool was_down = plotter->pen_down;
	double radius;

	if (plotter->polygon.recording || !hpgl_number(plotter, &radius) ||
	    !hpgl_pair(plotter, &angles))
		return;
	begin_polygon(plotter);
	plotter->pen_down = fabs(angles.y) < 360;
	hpgl_move(plotter, hpgl_on_arc(plotter, centre, radius, angles.x));
	plotter->pen_down = true;
	hpgl_sweep(plotter, centre, radius, angles.x, clamped(angles.y, -360, 360));
	hpgl_polygon_close(plotter);
	plotter->polygon.recording = false;
	plotter->pen_down = was_down;
	hpgl_jump(plotter, centre);
	hpgl_draw_polygon(plotter);
}
