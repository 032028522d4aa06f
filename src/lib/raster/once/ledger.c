#include "lib/raster/once/ledger.h"

#include <stdlib.h>
#include <string.h>

#include "lib/raster/array.h"

struct fbl_tile {
	int32_t x, y;
	uint64_t used; /* a bit for each pixel that has an entry */
	uint32_t entries[FBL_TILE_SIDE * FBL_TILE_SIDE]; /* a coverage, or the number of a cell */
};

bool fbl_ledger_init(struct fbl_ledger *ledger, struct fbl_box box)
{
	const size_t row_words = (size_t)(box.x1 - box.x0) / 64 + 1;
	const size_t words = row_words * (size_t)(box.y1 - box.y0 + 1);

	memset(ledger, 0, offsetof(struct fbl_ledger, own_words));
	ledger->box = box;
	ledger->row_words = row_words;
	ledger->tiles_across = (size_t)(box.x1 - box.x0) / FBL_TILE_SIDE + 1;
	if (words <= FBL_LEDGER_OWN_WORDS)
		ledger->whole = memset(ledger->own_words, 0, words * sizeof(uint64_t));
	else
		ledger->whole = calloc(words, sizeof(uint64_t));
	return ledger->whole != NULL;
}

void fbl_ledger_finish(struct fbl_ledger *ledger)
{
	if (ledger->whole != ledger->own_words)
		free(ledger->whole);
	free(ledger->tile_numbers);
	free(ledger->tiles);
	free(ledger->cells);
}

/* The bits for x0 to x1 in a word that starts at pixel `left`. */
static uint64_t bits_between(int32_t left, int32_t x0, int32_t x1)
{
	return UINT64_MAX << fbl_max(x0 - left, 0) & UINT64_MAX >> fbl_max(left + 63 - x1, 0);
}

bool fbl_ledger_has_all(const struct fbl_ledger *ledger, struct fbl_box box)
{
	const int32_t origin = ledger->box.x0;

	for (int32_t y = box.y0; y <= box.y1; y++) {
		const uint64_t *row =
			&ledger->whole[(size_t)(y - ledger->box.y0) * ledger->row_words];

		for (int32_t word = (box.x0 - origin) / 64; origin + word * 64 <= box.x1; word++)
			if (bits_between(origin + word * 64, box.x0, box.x1) & ~row[word])
				return false;
	}
	return true;
}

void fbl_ledger_span(struct fbl_ledger *ledger, int32_t y, int32_t x0, int32_t x1,
		     struct fbl_sink *sink)
{
	uint64_t *const row = &ledger->whole[(size_t)(y - ledger->box.y0) * ledger->row_words];

	for (int32_t word = (x0 - ledger->box.x0) / 64; ledger->box.x0 + word * 64 <= x1; word++) {
		const int32_t left = ledger->box.x0 + word * 64;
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

static bool is_whole(const struct fbl_ledger *ledger, int32_t x, int32_t y)
{
	const size_t column = (size_t)(x - ledger->box.x0), row = (size_t)(y - ledger->box.y0);

	return ledger->whole[row * ledger->row_words + column / 64] >> column % 64 & 1;
}

static struct fbl_tile *tile_at(struct fbl_ledger *ledger, size_t across, size_t down)
{
	const size_t tiles_down = (size_t)(ledger->box.y1 - ledger->box.y0) / FBL_TILE_SIDE + 1;

	if (!ledger->tile_numbers)
		ledger->tile_numbers = calloc(ledger->tiles_across * tiles_down, sizeof(uint32_t));
	if (!ledger->tile_numbers)
		return NULL;

	uint32_t *number = &ledger->tile_numbers[down * ledger->tiles_across + across];

	if (*number == 0) {
		struct fbl_tile *tiles =
			fbl_array_grow(ledger->tiles, ledger->tile_count, sizeof(*tiles));

		if (!tiles)
			return NULL;
		ledger->tiles = tiles;
		*number = ++ledger->tile_count;
		tiles[*number - 1].x = ledger->box.x0 + (int32_t)across * FBL_TILE_SIDE;
		tiles[*number - 1].y = ledger->box.y0 + (int32_t)down * FBL_TILE_SIDE;
		tiles[*number - 1].used = 0;
	}
	return &ledger->tiles[*number - 1];
}

/* A new entry is 0. Returns NULL if there is nothing to record. */
static uint32_t *entry_at(struct fbl_ledger *ledger, int32_t x, int32_t y)
{
	if (ledger->failed || is_whole(ledger, x, y))
		return NULL;

	struct fbl_tile *tile = tile_at(ledger, (size_t)(x - ledger->box.x0) / FBL_TILE_SIDE,
					(size_t)(y - ledger->box.y0) / FBL_TILE_SIDE);

	ledger->failed = !tile;
	if (!tile)
		return NULL;

	const int32_t place = (y - tile->y) * FBL_TILE_SIDE + x - tile->x;

	if (!(tile->used >> place & 1))
		tile->entries[place] = 0;
	tile->used |= UINT64_C(1) << place;
	return &tile->entries[place];
}

void fbl_ledger_partial(struct fbl_ledger *ledger, int32_t x, int32_t y, uint32_t coverage)
{
	uint32_t *entry = entry_at(ledger, x, y);

	if (entry && *entry < coverage)
		*entry = coverage;
}

static uint32_t add_cell(struct fbl_ledger *ledger, const union fbl_samples *samples)
{
	union fbl_samples *cells =
		fbl_array_grow(ledger->cells, ledger->cell_count, sizeof(*cells));

	ledger->failed = !cells;
	if (!cells)
		return 0;
	ledger->cells = cells;
	cells[ledger->cell_count] = *samples;
	return ++ledger->cell_count;
}

void fbl_ledger_samples(struct fbl_ledger *ledger, int32_t x, int32_t y,
			const union fbl_samples *samples)
{
	uint32_t *entry = entry_at(ledger, x, y);

	if (!entry)
		return;
	if (*entry == 0)
		*entry = add_cell(ledger, samples);
	else
		for (size_t i = 0; i < FBL_SAMPLES / 4; i++)
			ledger->cells[*entry - 1].words[i] |= samples->words[i];
}

static uint32_t coverage_of(const struct fbl_ledger *ledger, uint32_t entry)
{
	return ledger->cells ? fbl_samples_coverage(&ledger->cells[entry - 1]) : entry;
}

void fbl_ledger_settle(struct fbl_ledger *ledger, struct fbl_sink *sink)
{
	for (uint32_t i = 0; i < ledger->tile_count; i++) {
		const struct fbl_tile *tile = &ledger->tiles[i];

		for (uint64_t used = tile->used; used; used &= used - 1) {
			const int place = __builtin_ctzll(used);
			const int32_t x = tile->x + place % FBL_TILE_SIDE;
			const int32_t y = tile->y + place / FBL_TILE_SIDE;

			if (!is_whole(ledger, x, y))
				sink->partial(sink, x, y,
					      coverage_of(ledger, tile->entries[place]));
		}
	}
}
