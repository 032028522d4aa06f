/* Makes a page as large as fits, with its aspect kept and its text upright. */
#include "cli/draw/hpgl/view.h"

#define SMALL_PANEL 800 /* the shorter side, up to which labels are enlarged */
#define SIDE_PER_MARGIN 64
#define MIN_EXTENT 1e-3

/*
 * How far enlarged labels may overhang, which shrinks the drawing: a fraction of a side, but at
 * least MIN_OVERHANG pixels.
 */
#define OVERHANG 0.06
#define MIN_OVERHANG 8

struct vec hpgl_view_offset(const struct hpgl_view *view, struct vec offset)
{
	return vec_mul(vec_rotate(offset, view->rotation),
		       (struct vec){ view->scale, -view->scale });
}

struct vec hpgl_view_point(const struct hpgl_view *view, struct vec point)
{
	return vec_add(view->middle, hpgl_view_offset(view, vec_sub(point, view->centre)));
}

static void frame_box(struct hpgl_view *view, struct box box, struct vec room)
{
	struct vec size = vec_rotate(box_size(box), view->rotation);

	view->centre = vec_between(box.min, box.max, 0.5);
	view->scale = lesser(room.x / greater(fabs(size.x), MIN_EXTENT),
			     room.y / greater(fabs(size.y), MIN_EXTENT));
}

bool hpgl_fit(struct hpgl_view *view, struct hpgl_page *page, int32_t width, int32_t height)
{
	int32_t side = width < height ? width : height, margin = side / SIDE_PER_MARGIN;
	struct vec room = { width - 1 - 2 * margin, height - 1 - 2 * margin };
	struct box bounds = page->bounds;
	unsigned most = 0;

	for (unsigned rotation = 1; rotation < 4; rotation++)
		if (page->drawn[rotation] > page->drawn[most])
			most = rotation;
	*view = (struct hpgl_view){ .rotation = (4 - most) % 4,
				    .middle = { (width - 1) / 2.0, (height - 1) / 2.0 } };
	frame_box(view, bounds, room);
	if (side > SMALL_PANEL || view->scale == 0)
		return true;

	struct vec reach =
		vec_add(view->middle, (struct vec){ greater(width * OVERHANG, MIN_OVERHANG),
						    greater(height * OVERHANG, MIN_OVERHANG) });

	reach = vec_rotate(vec_scale(reach, 1 / view->scale), most);
	if (!hpgl_enlarge_labels(
		    page, 1 / view->scale,
		    box_of(vec_sub(view->centre, reach), vec_add(view->centre, reach))))
		return false;
	for (size_t i = 0; i < page->labels.count; i++)
		bounds = box_union(bounds, hpgl_grown_box(page->labels.items[i].growth,
							  page->labels.items[i].box));
	frame_box(view, bounds, room);
	return true;
}
