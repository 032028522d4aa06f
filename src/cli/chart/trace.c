#include "cli/chart/trace.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_CAPACITY 256
#define KEPT_PER_CELL 4
#define CLOUD_CAPACITY (2 * CHART_MAX_XY_WINDOW + 16)
#define FINEST_GRID 1024

void trace_clear(struct trace *trace)
{
	free(trace->samples);
	*trace = (struct trace){ 0 };
}

static bool grow(struct trace *trace, size_t limit)
{
	size_t capacity = trace->capacity ? 2 * trace->capacity : FIRST_CAPACITY;

	capacity = capacity < limit ? capacity : limit;

	struct sample *samples = realloc(trace->samples, capacity * sizeof(*samples));

	if (samples) {
		trace->samples = samples;
		trace->capacity = capacity;
	}
	return samples;
}

/* The last sample before the window stays, for the line that comes in from its edge. */
static void drop_old(struct trace *trace, const struct thinning *thinning)
{
	size_t old = 0;

	while (old + 1 < trace->count && trace->samples[old + 1].x < thinning->keep.low)
		old++;
	while (old + 1 < trace->count && trace->samples[old + 1].x > thinning->keep.high)
		old++;
	if (thinning->keep_last && trace->count > thinning->keep_last)
		old = trace->count - thinning->keep_last;
	if (old) {
		trace->count -= old;
		memmove(trace->samples, trace->samples + old, trace->count * sizeof(struct sample));
	}
}

static void measure(const struct trace *trace, struct range *restrict x, struct range *restrict y)
{
	*x = *y = RANGE_EMPTY;
	for (const struct sample *at = trace->samples; at < trace->samples + trace->count; at++) {
		*x = range_with(*x, at->x);
		*y = range_with(*y, at->y);
	}
}

size_t trace_pick_extremes(const struct sample *run, size_t count, struct sample *out)
{
	size_t lowest = 0, highest = 0, kept = 0;
	double low = INFINITY, high = -INFINITY;

	for (size_t i = 0; i < count; i++) {
		if (run[i].y < low)
			low = run[lowest = i].y;
		if (run[i].y > high)
			high = run[highest = i].y;
	}

	size_t picks[KEPT_PER_CELL] = { 0, lowest < highest ? lowest : highest,
					lowest < highest ? highest : lowest, count - 1 };

	for (size_t i = 0; i < KEPT_PER_CELL; i++)
		if (!i || picks[i] != picks[i - 1])
			out[kept++] = run[picks[i]];
	return kept;
}

static struct range cell_around(double x, double width)
{
	double left = floor(x / width) * width;

	return (struct range){ left, left + width };
}

/* Cells are a power of two wide and aligned, so thinning twice equals thinning once. */
static void thin(struct trace *trace, const struct thinning *thinning)
{
	struct sample *samples = trace->samples;
	struct range x, y;
	size_t kept = 0;
	int exponent;

	/* The first sample may lie far outside a window. */
	measure(&(struct trace){ .samples = samples + 1, .count = trace->count - 1 }, &x, &y);
	frexp(fmax((x.high - x.low) / (double)thinning->cells, DBL_MIN), &exponent);

	double width = ldexp(1, exponent);

	for (size_t start = 0, end; start < trace->count; start = end) {
		struct range cell = cell_around(samples[start].x, width);

		for (end = start + 1; end < trace->count; end++)
			if (!is_in_cell(samples[end].x, cell) && samples[end].x != samples[start].x)
				break;
		kept += trace_pick_extremes(samples + start, end - start, samples + kept);
	}
	trace->count = kept;
	trace->cell_width = thinning->may_narrow ? 0 : width;
}

void trace_open_cell(struct trace *trace, double x)
{
	trace->cell = cell_around(x, trace->cell_width);
	trace->cell_extremes = RANGE_EMPTY;
}

static size_t cell_of(double value, struct range range, size_t grid)
{
	double share = range.high > range.low ? (value - range.low) / (range.high - range.low) : 0;

	return (size_t)(share * (double)(grid - 1));
}

/* For samples in no order of x: keeps the first in each cell of a grid. */
static bool scatter(struct trace *trace)
{
	size_t grid = trace->grid, kept = 0;
	uint8_t *taken = calloc(grid, grid / 8);
	struct range x, y;

	if (!taken)
		return false;
	measure(trace, &x, &y);
	for (const struct sample *at = trace->samples; at < trace->samples + trace->count; at++) {
		if (isnan(at->y))
			continue;

		size_t cell = cell_of(at->y, y, grid) * grid + cell_of(at->x, x, grid);

		if (!(taken[cell / 8] >> cell % 8 & 1))
			trace->samples[kept++] = *at;
		taken[cell / 8] |= (uint8_t)(1 << cell % 8);
	}
	trace->count = kept;
	free(taken);
	return true;
}

static bool is_roomy(const struct trace *trace)
{
	return trace->count < trace->capacity - trace->capacity / 3;
}

bool trace_make_room(struct trace *trace, const struct thinning *thinning)
{
	size_t limit = 2 * KEPT_PER_CELL * thinning->cells;

	trace->cell = (struct range){ 0 };
	drop_old(trace, thinning);
	if (is_roomy(trace))
		return true;
	if (trace->capacity < limit)
		return grow(trace, limit);
	if (thinning->cells && !trace->grid)
		thin(trace, thinning);
	if (is_roomy(trace))
		return true;
	if (trace->capacity < CLOUD_CAPACITY)
		return grow(trace, CLOUD_CAPACITY);
	for (trace->grid = trace->grid ? trace->grid : FINEST_GRID; scatter(trace);
	     trace->grid /= 2)
		if (is_roomy(trace))
			return true;
	return false;
}
