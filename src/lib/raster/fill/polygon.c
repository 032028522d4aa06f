/*
 * Filling any polygon. The edges of a row are not sorted: each adds its direction to the column
 * where it crosses, and a sweep over the marked columns sums them. Time stays linear that way.
 */
#include <stdlib.h>

#include "lib/raster/fill/fill.h"
#include "util/array.h"

/* Lists link edges by index plus one, so 0 ends a list. */
struct side {
	struct fbl_edge edge;
	int32_t direction;
	uint32_t next;
};

struct filler {
	struct fbl_path_sink input;
	struct fbl_sink *sink;
	struct fbl_grid grid;
	int32_t inside_bits; /* of the winding number */

	ARRAY_OF(struct side) sides;
	uint32_t active;
	uint32_t *starting; /* a list for each row */

	/* These count from the left of the clip. */
	int32_t *windings; /* the change of winding number at each column */
	uint64_t *marked;  /* a bit for each column that an edge crossed */
	int32_t *changes;  /* the change of samples covered at each pixel */

	/* A bit for each word of `marked` that is not zero. */
	uint64_t busy[FBL_MAX_SIDE * FBL_SAMPLES / 4096 + 1];
};

static void add_side(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct filler *filler = (struct filler *)input;
	const struct fbl_grid *grid = &filler->grid;
	struct fbl_edge edge;

	if (filler->sink->failed ||
	    !fbl_edge_start(&edge, grid, segment->from, segment->to, grid->top, grid->bottom))
		return;

	uint32_t *list = &filler->starting[edge.top - grid->top];
	const struct side side = { edge, segment->from.y < segment->to.y ? 1 : -1, *list };

	filler->sink->failed = !array_push(&filler->sides, side);
	*list = (uint32_t)filler->sides.count;
}

/* Marks where the edges cross a row. Returns the columns between the outermost. */
static struct fbl_range cross_row(struct filler *filler, int32_t row)
{
	const struct fbl_grid grid = filler->grid;
	struct fbl_range columns = { INT32_MAX, -1 };
	uint32_t starting = filler->starting[row - grid.top];

	for (uint32_t *list = &filler->active; *list || starting;) {
		if (!*list) {
			*list = starting;
			starting = 0;
		}

		struct side *side = &filler->sides.items[*list - 1];
		const int32_t column = fbl_edge_step(&side->edge, &grid) - grid.left;

		filler->windings[column] += side->direction;
		filler->marked[column / 64] |= UINT64_C(1) << column % 64;
		filler->busy[column / 4096] |= UINT64_C(1) << column / 64 % 64;
		columns.first = fbl_min64(columns.first, column);
		columns.last = fbl_max64(columns.last, column);
		if (row + 1 == side->edge.bottom)
			*list = side->next;
		else
			list = &side->next;
	}
	return columns;
}

/* From this column on, one more row of samples is covered, or one fewer. */
static void change_cover(int32_t *changes, int32_t column, int32_t sign)
{
	changes[column / FBL_SAMPLES] += sign * (FBL_SAMPLES - column % FBL_SAMPLES);
	changes[column / FBL_SAMPLES + 1] += sign * (column % FBL_SAMPLES);
}

static void add_range(struct filler *filler, int32_t row, int32_t left, int32_t right)
{
	struct fbl_sink *sink = filler->sink;

	if (sink->antialias) {
		change_cover(filler->changes, left, 1);
		change_cover(filler->changes, right, -1);
	} else {
		sink->span(sink, row, sink->clip.x0 + left, sink->clip.x0 + right - 1);
	}
}

static int32_t take_lowest(uint64_t *bits)
{
	const int32_t lowest = __builtin_ctzll(*bits);

	*bits &= *bits - 1;
	return lowest;
}

static void sweep_row(struct filler *filler, int32_t row, struct fbl_range columns)
{
	int32_t winding = 0, left = 0;

	for (int32_t group = (int32_t)columns.first / 4096; group * 4096 <= columns.last; group++) {
		while (filler->busy[group]) {
			const int32_t word = group * 64 + take_lowest(&filler->busy[group]);

			while (filler->marked[word]) {
				const int32_t column =
					word * 64 + take_lowest(&filler->marked[word]);
				const bool was_inside = winding & filler->inside_bits;

				winding += filler->windings[column];
				filler->windings[column] = 0;
				if (!was_inside)
					left = column;
				else if (!(winding & filler->inside_bits))
					add_range(filler, row, left, column);
			}
		}
	}
}

static void send_smooth_row(struct filler *filler, int32_t y, struct fbl_range columns)
{
	struct fbl_sink *sink = filler->sink;
	const int32_t last = (int32_t)columns.last / FBL_SAMPLES + 1;
	int32_t covered = 0, since = 0;

	for (int32_t i = (int32_t)columns.first / FBL_SAMPLES; i <= last; i++) {
		const int32_t x = sink->clip.x0 + i;

		if (filler->changes[i] == 0)
			continue;
		if (covered == FBL_SAMPLES * FBL_SAMPLES)
			sink->span(sink, y, since, x - 1);
		else
			for (; covered > 0 && since < x; since++)
				sink->partial(sink, since, y, fbl_coverage_of((uint32_t)covered));
		covered += filler->changes[i];
		filler->changes[i] = 0;
		since = x;
	}
}

static void fill_row(struct filler *filler, int32_t y)
{
	const int bits = filler->grid.bits;
	struct fbl_range all = { INT32_MAX, -1 };

	for (int32_t row = y << bits; row < (y + 1) << bits; row++) {
		const struct fbl_range columns = cross_row(filler, row);

		sweep_row(filler, row, columns);
		all.first = fbl_min64(all.first, columns.first);
		all.last = fbl_max64(all.last, columns.last);
	}
	if (filler->sink->antialias)
		send_smooth_row(filler, y, all);
}

void fbl_scan_polygon(struct fbl_sink *sink, const struct fbl_job *job)
{
	if (sink->converter && sink->converter->polygon(sink, job))
		return;

	const struct fbl_grid grid = fbl_grid_of(sink);
	const size_t columns = (size_t)(grid.right - grid.left) + 1;
	struct filler filler = {
		.input.segment = add_side,
		.sink = sink,
		.grid = grid,
		.inside_bits = job->rule == FBL_FILL_EVEN_ODD ? 1 : -1,
		.starting = calloc((size_t)(grid.bottom - grid.top), sizeof(uint32_t)),
		.windings = calloc(columns, sizeof(int32_t)),
		.marked = calloc(columns / 64 + 1, sizeof(uint64_t)),
		.changes = calloc(columns / FBL_SAMPLES + 2, sizeof(int32_t)),
	};

	sink->failed |= !filler.starting || !filler.windings || !filler.marked || !filler.changes;
	if (!sink->failed)
		fbl_trace_edges(sink, job->outline, &filler.input);
	for (int32_t y = sink->clip.y0; y <= sink->clip.y1 && !sink->failed; y++)
		fill_row(&filler, y);
	free(filler.sides.items);
	free(filler.starting);
	free(filler.windings);
	free(filler.marked);
	free(filler.changes);
}
