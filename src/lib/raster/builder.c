/*
 * A piece that is out of range is halved until each part is in range or past the horizon. There it
 * becomes a line between its clamped ends, which is still unseen and winds the same way.
 */
#include "lib/raster/builder.h"

#include <sys/param.h>

#include "lib/raster/curve.h"
#include "util/compiler.h"

#define TOLERANCE (FBL_PIXEL / 16)

static FBL_INLINE void add_node(struct fbl_builder *path, struct fbl_xy at, enum fbl_node_kind kind)
{
	const struct fbl_node node = { fbl_to_vector(at), kind };

	path->outline.bounds = path->nodes.count ? fbl_area_with(path->outline.bounds, node.at)
						 : fbl_area_spanning(node.at, node.at);
	path->outline.curved |= kind == FBL_NODE_CURVE;
	path->failed |= !array_push(&path->nodes, node);
}

static struct fbl_xy clamped(struct fbl_xy point)
{
	return (struct fbl_xy){ MAX(INT32_MIN, MIN(point.x, INT32_MAX)),
				MAX(INT32_MIN, MIN(point.y, INT32_MAX)) };
}

/* De Casteljau's construction. The first half stays in `piece`. */
static struct fbl_piece split(struct fbl_piece *piece, size_t last)
{
	struct fbl_piece second = *piece;

	for (size_t level = 1; level <= last; level++) {
		for (size_t i = 0; i + level <= last; i++)
			second.points[i] = fbl_midpoint(second.points[i], second.points[i + 1]);
		piece->points[level] = second.points[0];
	}
	return second;
}

static void add_piece(struct fbl_builder *path, struct fbl_piece piece, enum fbl_node_kind kind)
{
	const size_t last = kind == FBL_NODE_CURVE ? 3 : 1;

	if (!path->in_contour) {
		path->contour = path->nodes.count;
		add_node(path, clamped(path->start), FBL_NODE_OPEN);
	}
	path->in_contour = true;
	path->current = piece.points[last];
	while (!path->failed) {
		bool is_in_range = true;

		for (size_t i = 0; i <= last; i++)
			is_in_range &= fbl_is_in_range(piece.points[i]);
		if (is_in_range) {
			for (size_t i = 1; i <= last; i++)
				add_node(path, piece.points[i], kind);
		} else if (fbl_is_past_horizon(piece.points, last + 1)) {
			const struct fbl_xy end = clamped(piece.points[last]);

			if (!path->halves.count ||
			    !fbl_same(array_last(&path->nodes)->at, fbl_to_vector(end)))
				add_node(path, end, last > 1 ? FBL_NODE_LINE : kind);
		} else {
			path->failed = !array_push(&path->halves, split(&piece, last));
			continue;
		}
		if (!path->halves.count)
			break;
		piece = path->halves.items[--path->halves.count];
	}
}

/* A line straight between clamped ends would cut the screen in the wrong place. */
static void end_contour(struct fbl_builder *path)
{
	if (path->in_contour && !(fbl_is_in_range(path->start) && fbl_is_in_range(path->current)))
		add_piece(path, (struct fbl_piece){ { path->current, path->start } },
			  FBL_NODE_EDGE);
	path->in_contour = false;
}

void fbl_builder_move(struct fbl_builder *path, struct fbl_xy to)
{
	end_contour(path);
	path->start = path->current = to;
	path->has_point = true;
}

void fbl_builder_line(struct fbl_builder *path, double x, double y)
{
	const struct fbl_xy to = { x, y };

	if (path->in_contour && fbl_is_in_range(path->current) && fbl_is_in_range(to)) {
		path->current = to;
		add_node(path, to, FBL_NODE_LINE);
	} else if (path->has_point) {
		add_piece(path, (struct fbl_piece){ { path->current, to } }, FBL_NODE_LINE);
	} else {
		fbl_builder_move(path, to);
	}
}

void fbl_builder_curve(struct fbl_builder *path, const struct fbl_xy to[3])
{
	if (!path->has_point)
		fbl_builder_move(path, to[0]);
	add_piece(path, (struct fbl_piece){ { path->current, to[0], to[1], to[2] } },
		  FBL_NODE_CURVE);
}

/* The last segment of a closed contour has some length, unless that is only a dot. */
void fbl_builder_close(struct fbl_builder *path)
{
	if (path->has_point)
		fbl_builder_line(path, path->start.x, path->start.y);
	if (!path->in_contour || path->failed)
		return;

	struct fbl_node *first = &path->nodes.items[path->contour],
			*last = array_last(&path->nodes);

	for (; last > first + 1 && last->kind == FBL_NODE_LINE && fbl_same(last[-1].at, first->at);
	     last--)
		path->nodes.count--;
	first->kind = last > first + 1 ? FBL_NODE_CLOSED : FBL_NODE_OPEN;
	path->in_contour = false;
}

void fbl_builder_gap(struct fbl_builder *path)
{
	if (path->has_point && !path->in_contour)
		fbl_builder_line(path, path->start.x, path->start.y);
	end_contour(path);
	path->has_point = false;
}

static void trace(const struct fbl_outline *outline, struct fbl_path_sink *input)
{
	const struct fbl_builder *path = (const struct fbl_builder *)outline;
	const struct fbl_node *node = path->nodes.items, *const end = node + path->nodes.count;

	for (const struct fbl_node *first = node; node < end; node++) {
		if (node->kind <= FBL_NODE_CLOSED)
			first = node++;

		const bool closed = first->kind == FBL_NODE_CLOSED;

		input->is_straight = node->kind != FBL_NODE_CURVE;
		input->at_corner = true;
		if (!input->is_straight) {
			const struct fbl_curve curve =
				fbl_bezier_curve((struct fbl_vector[]){ node[-1].at, node[0].at,
									node[1].at, node[2].at },
						 4, TOLERANCE);

			fbl_flatten(&curve, input, closed);
			node += 2;
		}

		const bool is_last = node + 1 == end || node[1].kind <= FBL_NODE_CLOSED;

		if (node->kind == FBL_NODE_LINE || (node->kind == FBL_NODE_EDGE && input->fills))
			input->segment(input, &(struct fbl_path_segment){ node[-1].at, node->at,
									  FBL_UNMEASURED, closed,
									  closed && is_last });
		if (is_last && input->fills) {
			input->segment(input, &(struct fbl_path_segment){ .from = node->at,
									  .to = first->at });
		} else if (is_last) {
			input->at_corner = true;
			input->end_contour(input, closed);
		}
	}
}

const struct fbl_outline *fbl_builder_outline(struct fbl_builder *path)
{
	end_contour(path);
	path->outline.trace = trace;
	path->outline.is_line = path->nodes.count == 2;
	return path->nodes.count && !path->failed ? &path->outline : NULL;
}

void fbl_builder_empty(struct fbl_builder *path)
{
	path->nodes.count = path->halves.count = 0;
	path->has_point = path->in_contour = path->failed = path->outline.curved = false;
}

void fbl_builder_finish(struct fbl_builder *path)
{
	free(path->nodes.items);
	free(path->halves.items);
}
