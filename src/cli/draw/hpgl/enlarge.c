/*
 * Labels too small to read are enlarged a pixel at a time, while at least half of them have room. A
 * file seldom says how its text was aligned, so each label grows in the direction that covers the
 * least of the drawing.
 */
#include "cli/draw/hpgl/view.h"

/* The heights of a capital to try, in pixels. */
#define FIRST_HEIGHT 4
#define LAST_HEIGHT 6

#define LABEL_MARGIN 1.5 /* pixels kept clear around a label */
#define COVER_SLACK 3	 /* extra pixels of line that a preferred anchor may cover */

/* The search takes about labels x (labels + points) steps. Busier pages are left as they are. */
#define MAX_SEARCH 2e7

/* Candidates for the fixed point within a label's box, best first. */
static const struct vec anchors[] = {
	{ 0.5, 0.5 }, { 0, 0.5 }, { 1, 0.5 }, { 0.5, 0 }, { 0.5, 1 },
	{ 0, 0 },     { 1, 0 },	  { 0, 1 },   { 1, 1 },
};

#define ANCHOR_COUNT (sizeof(anchors) / sizeof(*anchors))

/* Labels that overlap, such as the parts of a table. They are enlarged together. */
struct block {
	struct hpgl_label extent;
	struct hpgl_growth proposed;
};

struct search {
	const struct hpgl_page *page;
	struct box room;
	double pixel; /* in plotter units */
	struct block *blocks;
	size_t count;
};

struct candidate {
	struct hpgl_growth growth;
	struct box box;
	double covered; /* the length of the drawing's lines within the box */
};

struct vec hpgl_grown_point(struct hpgl_growth growth, struct vec point)
{
	return growth.factor == 1 ? point : vec_between(growth.anchor, point, growth.factor);
}

struct box hpgl_grown_box(struct hpgl_growth growth, struct box box)
{
	return (struct box){ hpgl_grown_point(growth, box.min), hpgl_grown_point(growth, box.max) };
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
		const struct hpgl_range *contours = &page->contours.items[shape->contours.first];

		for (size_t j = 0; shape->kind != HPGL_SHAPE_GLYPH && j < shape->contours.count;
		     j++)
			cover_contour(&page->points.items[contours[j].first], contours[j].count,
				      reach, candidates, count);
	}
}

/* Blocks less than a letter's height apart are one line of text, which enlarging would garble. */
static bool is_clear(const struct search *search, const struct block *block, struct box grown)
{
	struct box near = box_widen(block->extent.box, block->extent.height);

	grown = box_widen(grown, search->pixel);
	for (const struct block *other = search->blocks; other < search->blocks + search->count;
	     other++)
		if (other != block &&
		    (box_meets(near, other->extent.box) ||
		     box_meets(grown, hpgl_grown_box(other->proposed, other->extent.box))))
			return false;
	return true;
}

static bool propose(const struct search *search, struct block *block, double factor)
{
	struct box box = block->extent.box;
	struct candidate candidates[ANCHOR_COUNT];
	size_t count = 0;
	double least = INFINITY;

	for (size_t i = 0; i < (block->extent.marks_point ? 1 : ANCHOR_COUNT); i++) {
		struct vec anchor = vec_add(box.min, vec_mul(box_size(box), anchors[i]));
		struct hpgl_growth growth = { anchor, factor };
		struct box grown =
			box_widen(hpgl_grown_box(growth, box), LABEL_MARGIN * search->pixel);

		if (box_holds(search->room, grown.min) && box_holds(search->room, grown.max))
			candidates[count++] = (struct candidate){ .growth = growth, .box = grown };
	}
	cover_lines(search->page, candidates, count);
	for (size_t i = 0; i < count; i++)
		least = lesser(least, candidates[i].covered);
	for (size_t i = 0; i < count; i++) {
		if (candidates[i].covered <= least + COVER_SLACK * search->pixel &&
		    is_clear(search, block, candidates[i].box)) {
			block->proposed = candidates[i].growth;
			return true;
		}
	}
	return false;
}

static bool grow_to(const struct search *search, double height)
{
	size_t too_small = 0, enlarged = 0;

	for (size_t i = 0; i < search->count; i++) {
		double factor = height * search->pixel / search->blocks[i].extent.height;

		if (factor > 1 && isfinite(factor)) {
			too_small++;
			enlarged += propose(search, &search->blocks[i], factor);
		}
	}
	if (2 * enlarged < too_small)
		return false;
	for (size_t i = 0; i < search->count; i++)
		search->blocks[i].extent.growth = search->blocks[i].proposed;
	return true;
}

/* The first block that a box meets, or the place for a new one. */
static struct block *find_block(const struct search *search, struct box box)
{
	size_t i = 0;

	while (i < search->count && !box_meets(box, search->blocks[i].extent.box))
		i++;
	return &search->blocks[i];
}

static void add_label(struct search *search, const struct hpgl_label *label)
{
	struct block *block = find_block(search, label->box);

	if (block == search->blocks + search->count) {
		*block = (struct block){ *label, label->growth };
		search->count++;
	}
	block->extent.box = box_union(block->extent.box, label->box);
	block->extent.height = greater(block->extent.height, label->height);
	block->extent.marks_point |= label->marks_point;
}

bool hpgl_enlarge_labels(struct hpgl_page *page, double pixel, struct box room)
{
	struct search search = { .page = page, .room = room, .pixel = pixel };
	struct hpgl_label *labels = page->labels.items;
	const size_t count = page->labels.count, steps = ANCHOR_COUNT * count + page->points.count;

	if (!count || (double)count * (double)steps > MAX_SEARCH)
		return true;
	search.blocks = calloc(count, sizeof(*search.blocks));
	if (!search.blocks)
		return false;
	for (size_t i = 0; i < count; i++)
		add_label(&search, &labels[i]);
	for (int height = FIRST_HEIGHT; height <= LAST_HEIGHT && grow_to(&search, height);)
		height++;
	for (size_t i = 0; i < count; i++)
		labels[i].growth = find_block(&search, labels[i].box)->extent.growth;
	free(search.blocks);
	return true;
}
