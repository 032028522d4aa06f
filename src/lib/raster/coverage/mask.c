#include "lib/raster/coverage/mask.h"

#include <stdlib.h>
#include <string.h>

struct fbl_tile {
	int32_t x, y;
	uint64_t used; /* a bit for each pixel that has an entry */
	uint32_t entries[FBL_TILE_SIDE * FBL_TILE_SIDE]; /* a coverage, or the number of a cell */
};

bool fbl_coverage_init(struct fbl_coverage_mask *mask, struct fbl_box box)
{
	const size_t row_words = (size_t)(box.x1 - box.x0) / 64 + 1;
	const size_t words = row_words * (size_t)(box.y1 - box.y0 + 1);

	memset(mask, 0, offsetof(struct fbl_coverage_mask, own_words));
	mask->box = box;
	mask->row_words = row_words;
	mask->tiles_across = (size_t)(box.x1 - box.x0) / FBL_TILE_SIDE + 1;
	if (words <= FBL_COVERAGE_OWN_WORDS)
		mask->whole = memset(mask->own_words, 0, words * sizeof(uint64_t));
	else
		mask->whole = calloc(words, sizeof(uint64_t));
	return mask->whole != NULL;
}

void fbl_coverage_finish(struct fbl_coverage_mask *mask)
{
	if (mask->whole != mask->own_words)
		free(mask->whole);
	free(mask->tile_numbers);
	free(mask->tiles.items);
	free(mask->cells.items);
}

/* The bits for x0 to x1 in a word that starts at pixel `left`. */
static uint64_t bits_between(int32_t left, int32_t x0, int32_t x1)
{
	return UINT64_MAX << fbl_max(x0 - left, 0) & UINT64_MAX >> fbl_max(left + 63 - x1, 0);
}

bool fbl_coverage_has_all(const struct fbl_coverage_mask *mask, struct fbl_box box)
{
	const int32_t origin = mask->box.x0;

	for (int32_t y = box.y0; y <= box.y1; y++) {
		const uint64_t *row = &mask->whole[(size_t)(y - mask->box.y0) * mask->row_words];

		for (int32_t word = (box.x0 - origin) / 64; origin + word * 64 <= box.x1; word++)
			if (bits_between(origin + word * 64, box.x0, box.x1) & ~row[word])
				return false;
	}
	return true;
}

void fbl_coverage_span(struct fbl_coverage_mask *mask, int32_t y, int32_t x0, int32_t x1,
		       struct fbl_sink *sink)
{
	uint64_t *const row = &mask->whole[(size_t)(y - mask->box.y0) * mask->row_words];

	for (int32_t word = (x0 - mask->box.x0) / 64; mask->box.x0 + word * 64 <= x1; word++) {
		const int32_t left = mask->box.x0 + word * 64;
		const uint64_t wanted = bits_between(left, x0, x1);
		uint64_t fresh = wanted & ~row[word];

		row[word] |= wanted;
		while (fresh) {
			/* Adding its lowest bit to a run of ones carries to just past the run. */
			const uint64_t carried = fresh + (fresh & -fresh);
			const int end = carried ? __builtin_ctzll(carried) : 64;

			sink->span(sink, y, left + __builtin_ctzll(fresh), left + end - 1);
			fresh &= carried;
		}
	}
}

static bool is_whole(const struct fbl_coverage_mask *mask, int32_t x, int32_t y)
{
	const size_t column = (size_t)(x - mask->box.x0), row = (size_t)(y - mask->box.y0);

	return mask->whole[row * mask->row_words + column / 64] >> column % 64 & 1;
}

static struct fbl_tile *tile_at(struct fbl_coverage_mask *mask, size_t across, size_t down)
{
	const size_t tiles_down = (size_t)(mask->box.y1 - mask->box.y0) / FBL_TILE_SIDE + 1;

	if (!mask->tile_numbers)
		mask->tile_numbers = calloc(mask->tiles_across * tiles_down, sizeof(uint32_t));
	if (!mask->tile_numbers)
		return NULL;

	uint32_t *number = &mask->tile_numbers[down * mask->tiles_across + across];

	if (*number == 0) {
		const struct fbl_tile tile = { .x = mask->box.x0 + (int32_t)across * FBL_TILE_SIDE,
					       .y = mask->box.y0 + (int32_t)down * FBL_TILE_SIDE };

		if (!array_push(&mask->tiles, tile))
			return NULL;
		*number = (uint32_t)mask->tiles.count;
	}
	return &mask->tiles.items[*number - 1];
}

/* A new entry is 0. Returns NULL if there is nothing to record. */
static uint32_t *entry_at(struct fbl_coverage_mask *mask, int32_t x, int32_t y)
{
	if (mask->failed || is_whole(mask, x, y))
		return NULL;

	struct fbl_tile *tile = tile_at(mask, (size_t)(x - mask->box.x0) / FBL_TILE_SIDE,
					(size_t)(y - mask->box.y0) / FBL_TILE_SIDE);

	mask->failed = !tile;
	if (!tile)
		return NULL;

	const int32_t place = (y - tile->y) * FBL_TILE_SIDE + x - tile->x;

	tile->used |= UINT64_C(1) << place;
	return &tile->entries[place];
}

void fbl_coverage_partial(struct fbl_coverage_mask *mask, int32_t x, int32_t y, uint32_t coverage)
{
	uint32_t *entry = entry_at(mask, x, y);

	if (entry && *entry < coverage)
		*entry = coverage;
}

static uint32_t add_cell(struct fbl_coverage_mask *mask, const union fbl_samples *samples)
{
	mask->failed = !array_push(&mask->cells, *samples);
	return (uint32_t)mask->cells.count;
}

void fbl_coverage_samples(struct fbl_coverage_mask *mask, int32_t x, int32_t y,
			  const union fbl_samples *samples)
{
	uint32_t *entry = entry_at(mask, x, y);

	if (!entry)
		return;
	if (*entry == 0)
		*entry = add_cell(mask, samples);
	else
		for (size_t i = 0; i < FBL_SAMPLES / 4; i++)
			mask->cells.items[*entry - 1].words[i] |= samples->words[i];
}

static uint32_t coverage_of(const struct fbl_coverage_mask *mask, uint32_t entry)
{
	return mask->cells.count ? fbl_samples_coverage(&mask->cells.items[entry - 1]) : entry;
}

void fbl_coverage_flush(struct fbl_coverage_mask *mask, struct fbl_sink *sink)
{
	for (uint32_t i = 0; i < mask->tiles.count; i++) {
		const struct fbl_tile *tile = &mask->tiles.items[i];

		for (uint64_t used = tile->used; used; used &= used - 1) {
			const int place = __builtin_ctzll(used);
			const int32_t x = tile->x + place % FBL_TILE_SIDE;
			const int32_t y = tile->y + place / FBL_TILE_SIDE;

			if (!is_whole(mask, x, y))
				sink->partial(sink, x, y, coverage_of(mask, tile->entries[place]));
		}
	}
}
