/* Polygon commands, and the rectangles and wedges that use the polygon buffer. */
#include "cli/draw/hpgl/commands.h"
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

void hpgl_edge_polygon(struct hpgl_plotter *plotter)
{
	const struct hpgl_vertex *vertices = plotter->polygon.vertices.items;
	size_t count = plotter->polygon.vertices.count;

	if (plotter->polygon.recording || !hpgl_spend(plotter, count))
		return;
	for (size_t i = 1; i < count; i++)
		if (vertices[i].edge == HPGL_EDGE_DRAWN)
			hpgl_record_line(plotter, HPGL_SHAPE_LINES, vertices[i - 1].at,
					 vertices[i].at);
}

/* Rectangles and wedges have read all their parameters by now, so they get the even-odd rule. */
void hpgl_fill_polygon(struct hpgl_plotter *plotter)
{
	bool nonzero = hpgl_integer_or(plotter, 0) == 1;

	if (!plotter->polygon.recording)
		hpgl_record_polygon(plotter,
				    nonzero ? HPGL_SHAPE_NONZERO_FILL : HPGL_SHAPE_EVEN_ODD_FILL);
}

static void rectangle(struct hpgl_plotter *plotter, bool relative, hpgl_handler *draw)
{
	struct vec near = plotter->at, far;

	if (plotter->polygon.recording || !hpgl_pair(plotter, &far))
		return;
	far = hpgl_locate(plotter, far, relative);
	begin_polygon(plotter);
	hpgl_add_vertex(plotter, (struct vec){ far.x, near.y }, HPGL_EDGE_DRAWN);
	hpgl_add_vertex(plotter, far, HPGL_EDGE_DRAWN);
	hpgl_add_vertex(plotter, (struct vec){ near.x, far.y }, HPGL_EDGE_DRAWN);
	hpgl_add_vertex(plotter, near, HPGL_EDGE_DRAWN);
	plotter->polygon.recording = plotter->polygon.open = false;
	draw(plotter);
}

void hpgl_edge_rect_absolute(struct hpgl_plotter *plotter)
{
	rectangle(plotter, false, hpgl_edge_polygon);
}

void hpgl_edge_rect_relative(struct hpgl_plotter *plotter)
{
	rectangle(plotter, true, hpgl_edge_polygon);
}

void hpgl_fill_rect_absolute(struct hpgl_plotter *plotter)
{
	rectangle(plotter, false, hpgl_fill_polygon);
}

void hpgl_fill_rect_relative(struct hpgl_plotter *plotter)
{
	rectangle(plotter, true, hpgl_fill_polygon);
}

/* A wedge of 360 degrees is a plain circle, with no edges to the centre. */
static void wedge(struct hpgl_plotter *plotter, hpgl_handler *draw)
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
	draw(plotter);
}

void hpgl_edge_wedge(struct hpgl_plotter *plotter)
{
	wedge(plotter, hpgl_edge_polygon);
}

void hpgl_fill_wedge(struct hpgl_plotter *plotter)
{
	wedge(plotter, hpgl_fill_polygon);
}
