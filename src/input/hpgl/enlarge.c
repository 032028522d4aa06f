/*
 * Labels too small to read grow a pixel at a time, each until it would run into another. A file
 * seldom says how its text was aligned, so a label grows whichever way covers the least line.
 */
#include "input/hpgl/view.h"

/* The heights of a capital to try, in pixels. */
#define FIRST_HEIGHT 4
#define LAST_HEIGHT 6

#define MAX_FACTOR 8.0

/* The search takes labels x (labels + points) steps. Past this, a page is too busy to gain. */
#define MAX_SEARCH 5e6

/* Places in a label's box that may stay, best first. */
static const struct vec anchors[] = {
	{ 0.5, 0.5 }, { 0, 0.5 }, { 1, 0.5 }, { 0.5, 0 }, { 0.5, 1 },
	{ 0, 0 },     { 1, 0 },	  { 0, 1 },   { 1, 1 },
};

#define ANCHOR_COUNT (sizeof(anchors) / sizeof(*anchors))

struct candidate {
	struct hpgl_growth growth;
	struct box box; /* with a pixel of air around it */
	double covered;
};

struct vec hpgl_grown_point(struct hpgl_growth growth, struct vec point)
{
	return growth.factor == 1 ? point : vec_between(growth.anchor, point, growth.factor);
}

struct box hpgl_grown_box(struct hpgl_growth growth, struct box box)
{
	return (struct box){ hpgl_grown_point(growth, box.min), hpgl_grown_point(growth, box.max) };
}

/* Labels that overlap as drawn are left to do so. */
static bool collides(const struct hpgl_page *page, const struct hpgl_growth *growths, size_t index,
		     struct box box)
{
	const struct hpgl_label *labels = page->labels.items;

	for (size_t i = 0; i < page->labels.count; i++)
		if (box_meets(box, hpgl_grown_box(growths[i], labels[i].box)) &&
		    !box_meets(labels[index].box, labels[i].box))
			return true;
	return false;
}

static void cover_contour(const struct vec *points, size_t point_count, struct box reach,
			  struct candidate *candidates, size_t count)
{
	for (size_t i = 1; i < point_count; i++) {
		if (!box_meets(reach, box_of(points[i - 1], points[i])))
			continue;
		for (size_t j = 0; j < count; j++) {
			struct vec from = points[i - 1], to = points[i];

			if (box_clip(candidates[j].box, &from, &to))
				candidates[j].covered += vec_length(vec_sub(to, from));
		}
	}
}

static void cover_lines(const struct hpgl_page *page, struct candidate *candidates, size_t count)
{
	struct box reach = BOX_EMPTY;

	for (size_t i = 0; i < count; i++)
		reach = box_union(reach, candidates[i].box);
	for (size_t i = 0; i < page->shapes.count; i++) {
		const struct hpgl_shape *shape = &page->shapes.items[i];
		const struct hpgl_run *contours = &page->contours.items[shape->contours.first];

		for (size_t j = 0; shape->kind != HPGL_SHAPE_GLYPH && j < shape->contours.count;
		     j++)
			cover_contour(&page->points.items[contours[j].first], contours[j].count,
				      reach, candidates, count);
	}
}

static void try_growing(const struct hpgl_page *page, struct hpgl_growth *growths, size_t index,
			double factor, double pixel)
{
	struct box box = page->labels.items[index].box;
	struct candidate candidates[ANCHOR_COUNT];
	size_t count = 0, best = 0;

	for (size_t i = 0; i < ANCHOR_COUNT; i++) {
		struct hpgl_growth growth = { vec_add(box.min, vec_mul(box_size(box), anchors[i])),
					      factor };
		struct box grown = box_widen(hpgl_grown_box(growth, box), 1.5 * pixel);

		if (!collides(page, growths, index, grown))
			candidates[count++] = (struct candidate){ .growth = growth, .box = grown };
	}
	if (!count)
		return;
	cover_lines(page, candidates, count);
	for (size_t i = 1; i < count; i++)
		if (candidates[i].covered < candidates[best].covered - 2 * pixel)
			best = i;
	growths[index] = candidates[best].growth;
}

void hpgl_enlarge_labels(const struct hpgl_page *page, double scale, struct hpgl_growth *growths)
{
	size_t count = page->labels.count;

	for (size_t i = 0; i < count; i++)
		growths[i] = (struct hpgl_growth){ .factor = 1 };
	if ((double)count * (double)(count + page->points.count) > MAX_SEARCH)
		return;
	for (int height = FIRST_HEIGHT; height <= LAST_HEIGHT; height++) {
		for (size_t i = 0; i < count; i++) {
			double factor = height / (page->labels.items[i].height * scale);

			if (factor > 1 && factor <= MAX_FACTOR)
				try_growing(page, growths, i, factor, 1 / scale);
		}
	}
}
