#include "lib/raster/coverage/mask.h"

#include <stdlib.h>
#include <string.h>

bool fbl_coverage_init(struct fbl_coverage_mask *mask, struct fbl_box box)
{
	const size_t row_words = (size_t)(box.x1 - box.x0) / 64 + 1;
	const size_t words = row_words * (size_t)(box.y1 - box.y0 + 1);

	mask->box = box;
	mask->row_words = row_words;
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
