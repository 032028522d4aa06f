#include "cli/draw/hpgl/page.h"

struct hpgl_page *hpgl_page_create(size_t source_size)
{
	struct hpgl_page *page = malloc(sizeof(*page));

	if (page)
		*page = (struct hpgl_page){ .bounds = BOX_EMPTY, .source_size = source_size };
	return page;
}

void hpgl_page_destroy(struct hpgl_page *page)
{
	if (!page)
		return;
	free(page->points.items);
	free(page->contours.items);
	free(page->shapes.items);
	free(page->styles.items);
	free(page->labels.items);
	free(page);
}

bool hpgl_page_add_contour(struct hpgl_page *page)
{
	struct hpgl_range contour = { .first = (uint32_t)page->points.count };
	struct hpgl_range *contours = &array_last(&page->shapes)->contours;

	if (!array_push(&page->contours, contour))
		return false;
	if (!contours->count++)
		contours->first = (uint32_t)page->contours.count - 1;
	return true;
}

bool hpgl_page_add_point(struct hpgl_page *page, struct vec point)
{
	const struct hpgl_shape *shape = array_last(&page->shapes);
	struct box bounds = { point, point };

	if (!array_push(&page->points, point))
		return false;
	array_last(&page->contours)->count++;
	if (shape->kind == HPGL_SHAPE_GLYPH) {
		struct hpgl_label *label = &page->labels.items[shape->label];

		label->box = box_union(label->box, bounds);
	} else if (shape->kind == HPGL_SHAPE_LINES || shape->kind == HPGL_SHAPE_SOLID_LINES) {
		bounds = box_widen(bounds, page->styles.items[shape->style].width / 2);
	}
	page->bounds = box_union(page->bounds, bounds);
	return true;
}
