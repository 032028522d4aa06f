/* Records what the pen draws, clipped to the window and rotated into sheet coordinates. */
#include <errno.h>

#include "cli/draw/hpgl/plotter.h"

#define GLYPH_WEIGHT 1000 /* what a glyph adds to page->drawn; a point adds 1 */

/* Fixed sizes rather than sizeof, so that the limits are the same on every machine. */
#define POINT_BYTES 16
#define CONTOUR_BYTES 8
#define SHAPE_BYTES 56
#define LABEL_BYTES 48
#define STYLE_BYTES 224

/* NaN is out of range too. */
static bool check_range(struct hpgl_plotter *plotter, struct vec point)
{
	if (!(fabs(point.x) <= HPGL_MAX_NUMBER && fabs(point.y) <= HPGL_MAX_NUMBER))
		hpgl_fail(plotter, ERANGE, "%s draws past the limit of %.0f plotter units",
			  plotter->scanner.name, HPGL_MAX_NUMBER);
	return !plotter->error;
}

static bool holds_pen(struct hpgl_plotter *plotter)
{
	plotter->pen_0_used |= !plotter->pens.current;
	return plotter->pens.current || plotter->pen_0_draws;
}

/* Adds an item to one of the page's arrays, and charges for it. */
#define RECORD(plotter, array, item, bytes) \
	(hpgl_spend(plotter, bytes) &&      \
	 hpgl_allocated(plotter, array_push(&(plotter)->page.array, item)))

static void add_shape(struct hpgl_plotter *plotter, struct hpgl_shape shape)
{
	if (!plotter->style_recorded)
		plotter->style_recorded =
			RECORD(plotter, styles, hpgl_current_style(plotter), STYLE_BYTES);
	shape.style = (uint32_t)plotter->page.styles.count - 1;
	shape.line = (uint32_t)plotter->scanner.line;
	shape.contours.first = (uint32_t)plotter->page.contours.count;
	(void)RECORD(plotter, shapes, shape, SHAPE_BYTES);
}

/* The point goes to the latest shape, unless the reading has failed. */
static void add_point(struct hpgl_plotter *plotter, struct vec point, bool starts_contour)
{
	struct hpgl_page *page = &plotter->page;
	const struct hpgl_range contour = { .first = (uint32_t)page->points.count };
	const struct vec on_sheet = hpgl_to_sheet(&plotter->frame, point);
	struct box bounds = { on_sheet, on_sheet };

	if ((starts_contour && !RECORD(plotter, contours, contour, CONTOUR_BYTES)) ||
	    !RECORD(plotter, points, on_sheet, POINT_BYTES))
		return;

	struct hpgl_shape *shape = array_last(&page->shapes);

	shape->contours.count += starts_contour;
	array_last(&page->contours)->count++;
	if (shape->kind == HPGL_SHAPE_GLYPH)
		array_last(&page->labels)->box = box_union(array_last(&page->labels)->box, bounds);
	else if (shape->kind == HPGL_SHAPE_LINES || shape->kind == HPGL_SHAPE_SOLID_LINES)
		bounds = box_widen(bounds, array_last(&page->styles)->width / 2);
	page->bounds = box_union(page->bounds, bounds);
	page->drawn[plotter->frame.rotation]++;
}

void hpgl_record_line(struct hpgl_plotter *plotter, enum hpgl_shape_kind kind, struct vec from,
		      struct vec to)
{
	const struct hpgl_frame *frame = &plotter->frame;
	const struct hpgl_page *page = &plotter->page;

	if (!hpgl_spend(plotter, 1) || !holds_pen(plotter) || !check_range(plotter, from) ||
	    !check_range(plotter, to) ||
	    (frame->has_window && !box_clip(frame->window, &from, &to)))
		return;

	const bool same_shape = plotter->style_recorded && array_last(&page->shapes)->kind == kind;

	if (!same_shape)
		add_shape(plotter, (struct hpgl_shape){ .kind = kind });
	if (!same_shape || !vec_equal(*array_last(&page->points), hpgl_to_sheet(frame, from)))
		add_point(plotter, from, true);
	if (!vec_equal(from, to))
		add_point(plotter, to, false);
}

static void add_glyph_shape(struct hpgl_plotter *plotter, const struct hpgl_cell *cell)
{
	struct hpgl_page *page = &plotter->page;
	const struct hpgl_label fresh = { .box = BOX_EMPTY, .growth.factor = 1 };

	if (!plotter->label_recorded && !RECORD(plotter, labels, fresh, LABEL_BYTES))
		return;
	plotter->label_recorded = true;
	page->drawn[plotter->frame.rotation] += GLYPH_WEIGHT;

	struct hpgl_label *label = array_last(&page->labels);
	struct hpgl_shape shape = {
		.kind = HPGL_SHAPE_GLYPH,
		.label = (uint32_t)page->labels.count - 1,
		.origin = hpgl_to_sheet(&plotter->frame, cell->origin),
	};

	label->height = greater(label->height, vec_length(cell->up));
	if (cell->right.x * cell->right.y == 0 && cell->up.x * cell->up.y == 0)
		shape.cell = vec_rotate(vec_add(cell->right, cell->up), plotter->frame.rotation);
	add_shape(plotter, shape);
}

/* A glyph that the window cuts is recorded as plain lines, which are never enlarged. */
void hpgl_record_glyph(struct hpgl_plotter *plotter, const struct hpgl_cell *cell)
{
	struct hpgl_vertex *vertices = plotter->glyph.items;
	bool whole = true;

	if (!plotter->glyph.count || plotter->polygon.recording || !holds_pen(plotter))
		return;
	for (size_t i = 0; i < plotter->glyph.count; i++) {
		struct vec *at = &vertices[i].at;

		*at = vec_step(vec_step(cell->origin, cell->right, at->x), cell->up, at->y);
		check_range(plotter, *at);
		whole &= !plotter->frame.has_window || box_holds(plotter->frame.window, *at);
	}
	if (whole)
		add_glyph_shape(plotter, cell);
	for (size_t i = 0; i < plotter->glyph.count; i++) {
		const bool starts = vertices[i].edge == HPGL_EDGE_NONE;

		if (whole)
			add_point(plotter, vertices[i].at, starts);
		else
			hpgl_record_line(plotter, HPGL_SHAPE_SOLID_LINES, vertices[i - !starts].at,
					 vertices[i].at);
	}
}

static struct vec clamp_to_box(struct box box, struct vec point)
{
	return (struct vec){ clamped(point.x, box.min.x, box.max.x),
			     clamped(point.y, box.min.y, box.max.y) };
}

/*
 * Adds an edge with its points clamped to the window, which leaves the fill inside unchanged. The
 * edge is split where it crosses the line of a window side, so each part stays straight.
 */
static void add_clamped_edge(struct hpgl_plotter *plotter, struct vec from, struct vec to)
{
	struct box window = plotter->frame.window;
	struct vec low = vec_div(vec_sub(window.min, from), vec_sub(to, from));
	struct vec high = vec_div(vec_sub(window.max, from), vec_sub(to, from));
	const double crossings[] = { low.x, low.y, high.x, high.y };

	for (double part = 0; part < 1;) {
		double next = 1;

		for (size_t i = 0; i < 4; i++)
			if (crossings[i] > part && crossings[i] < next)
				next = crossings[i];
		part = next;
		add_point(plotter, clamp_to_box(window, vec_between(from, to, part)), false);
	}
}

static void add_outline(struct hpgl_plotter *plotter, const struct hpgl_vertex *vertices,
			size_t count)
{
	const struct hpgl_frame *frame = &plotter->frame;

	if (!frame->has_window) {
		for (size_t i = 0; i < count; i++)
			add_point(plotter, vertices[i].at, i == 0);
		return;
	}
	add_point(plotter, clamp_to_box(frame->window, vertices[0].at), true);
	for (size_t i = 0; i < count; i++)
		add_clamped_edge(plotter, vertices[i].at, vertices[(i + 1) % count].at);
}

static bool is_visible(struct hpgl_plotter *plotter, const struct hpgl_vertex *vertices,
		       size_t count)
{
	struct box box = BOX_EMPTY;

	for (size_t i = 0; i < count && check_range(plotter, vertices[i].at); i++)
		box = box_union(box, box_of(vertices[i].at, vertices[i].at));
	return count >= 3 && (!plotter->frame.has_window || box_meets(box, plotter->frame.window));
}

void hpgl_record_polygon(struct hpgl_plotter *plotter, enum hpgl_shape_kind kind)
{
	const struct hpgl_vertex *vertices = plotter->polygon.vertices.items;
	size_t count = plotter->polygon.vertices.count;
	bool started = false;

	if (!holds_pen(plotter) && !plotter->pens.opaque)
		return;
	for (size_t first = 0, end = 0; first < count; first = end) {
		while (++end < count && vertices[end].edge != HPGL_EDGE_NONE)
			continue;
		if (!is_visible(plotter, vertices + first, end - first))
			continue;
		if (!started)
			add_shape(plotter, (struct hpgl_shape){ .kind = kind });
		started = true;
		add_outline(plotter, vertices + first, end - first);
	}
}

void hpgl_page_finish(struct hpgl_page *page)
{
	free(page->points.items);
	free(page->contours.items);
	free(page->shapes.items);
	free(page->styles.items);
	free(page->labels.items);
}

/* An empty sheet is no page, so a plot may end with any number of feeds and resets. */
void hpgl_eject(struct hpgl_plotter *plotter)
{
	if (!plotter->page.shapes.count)
		return;
	if (++plotter->page_count == plotter->wanted_page)
		*plotter->kept = plotter->page;
	else
		hpgl_page_finish(&plotter->page);
	plotter->page = (struct hpgl_page){ .bounds = BOX_EMPTY };
	plotter->page_bytes = 0;
	plotter->style_recorded = plotter->pen_down = false;
	hpgl_jump(plotter, (struct vec){ 0, 0 });
}
