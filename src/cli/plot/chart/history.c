#include "cli/plot/chart/history.h"

#include <float.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_CAPACITY 256
#define KEPT_PER_CELL 4
#define MAX_SAMPLES (2 * HISTORY_MOST_KEPT + 16) /* more become a cloud of dots */
#define MAX_GRID 1024

void history_clear(struct history *history)
{
	free(history->samples);
	*history = (struct history){ 0 };
}

/* Not util/array.h: thinning starts when the capacity reaches `limit`, so it must be exact. */
static bool grow(struct history *history, size_t limit)
{
	size_t capacity = history->capacity ? 2 * history->capacity : FIRST_CAPACITY;

	capacity = capacity < limit ? capacity : limit;

	struct sample *samples = realloc(history->samples, capacity * sizeof(*samples));

	if (samples) {
		history->samples = samples;
		history->capacity = capacity;
	}
	return samples;
}

void history_keep_last(struct history *history, size_t count)
{
	if (!count || count >= history->count)
		return;
	memmove(history->samples, history->samples + history->count - count,
		count * sizeof(struct sample));
	history->count = count;
}

/* The last sample before the window stays, for the line that comes in from its edge. */
static void drop_old(struct history *history, struct range keep)
{
	size_t old = 0;

	while (old + 1 < history->count && history->samples[old + 1].x < keep.low)
		old++;
	while (old + 1 < history->count && history->samples[old + 1].x > keep.high)
		old++;
	history_keep_last(history, history->count - old);
}

void samples_measure(const struct sample *samples, size_t count, struct range *restrict x,
		     struct range *restrict y)
{
	for (size_t i = 0; i < count; i++) {
		*x = range_with(*x, samples[i].x);
		*y = range_with(*y, samples[i].y);
	}
}

size_t history_pick_extremes(const struct sample *run, size_t count, struct sample *out)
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
static void thin(struct history *history, size_t cells, bool may_narrow)
{
	struct sample *samples = history->samples;
	struct range x = RANGE_EMPTY, y = RANGE_EMPTY;
	size_t kept = 0;
	int exponent;

	/* The first sample may lie far outside a window. */
	samples_measure(samples + 1, history->count - 1, &x, &y);
	frexp(fmax((x.high - x.low) / (double)cells, DBL_MIN), &exponent);

	double width = ldexp(1, exponent);

	for (size_t start = 0, end; start < history->count; start = end) {
		struct range cell = cell_around(samples[start].x, width);

		for (end = start + 1; end < history->count; end++)
			if (!is_in_cell(samples[end].x, cell) && samples[end].x != samples[start].x)
				break;
		kept += history_pick_extremes(samples + start, end - start, samples + kept);
	}
	history->count = kept;
	history->cell_width = may_narrow ? 0 : width;
}

void history_open_cell(struct history *history, double x)
{
	history->cell = cell_around(x, history->cell_width);
	history->cell_extremes = RANGE_EMPTY;
}

static size_t cell_of(double value, struct range range, size_t grid)
{
	double share = range.high > range.low ? (value - range.low) / (range.high - range.low) : 0;

	return (size_t)(share * (double)(grid - 1));
}

/* For samples in no order of x: keeps the first in each cell of a grid. */
static bool thin_on_grid(struct history *history)
{
	size_t grid = history->grid, kept = 0;
	uint8_t *taken = calloc(grid, grid / 8);
	struct range x = RANGE_EMPTY, y = RANGE_EMPTY;

	if (!taken)
		return false;
	samples_measure(history->samples, history->count, &x, &y);
	for (const struct sample *at = history->samples; at < history->samples + history->count;
	     at++) {
		if (isnan(at->y))
			continue;

		size_t cell = cell_of(at->y, y, grid) * grid + cell_of(at->x, x, grid);

		if (!(taken[cell / 8] >> cell % 8 & 1))
			history->samples[kept++] = *at;
		taken[cell / 8] |= (uint8_t)(1 << cell % 8);
	}
	history->count = kept;
	free(taken);
	return true;
}

static bool has_spare_capacity(const struct history *history)
{
	return history->count < history->capacity - history->capacity / 3;
}

bool history_make_room(struct history *history, struct range keep, size_t cells, bool may_narrow)
{
	size_t limit = 2 * KEPT_PER_CELL * cells;

	history->cell = (struct range){ 0 };
	drop_old(history, keep);
	if (has_spare_capacity(history))
		return true;
	if (history->capacity < limit)
		return grow(history, limit);
	if (cells && !history->grid)
		thin(history, cells, may_narrow);
	if (has_spare_capacity(history))
		return true;
	if (history->capacity < MAX_SAMPLES)
		return grow(history, MAX_SAMPLES);
	for (history->grid = history->grid ? history->grid : MAX_GRID; thin_on_grid(history);
	     history->grid /= 2)
		if (has_spare_capacity(history))
			return true;
	return false;
}
