#include "lib/text/cache.h"

#include <stdlib.h>
#include <string.h>

#include "lib/kernel/scan/accumulator.h"
#include "lib/text/outline.h"

/* The slot that holds the key, or else the empty one where it belongs. */
static struct fbl_cached_glyph **slot_for(struct fbl_glyph_cache *cache,
					  const struct fbl_glyph_key *key)
{
	size_t i = key->code_point + 131U * key->size + 17U * key->width + 307U * key->quadrants;

	for (;; i++) {
		struct fbl_cached_glyph **slot = &cache->slots[i % FBL_CACHE_SLOTS];

		if (!*slot || memcmp(&(*slot)->key, key, sizeof(*key)) == 0)
			return slot;
	}
}

const struct fbl_cached_glyph *fbl_glyph_cache_find(struct fbl_glyph_cache *cache,
						    const struct fbl_glyph_key *key)
{
	return *slot_for(cache, key);
}

bool fbl_glyph_cache_is_full(const struct fbl_glyph_cache *cache)
{
	return cache->count >= FBL_CACHE_SLOTS / 2 || cache->bytes >= FBL_CACHE_BYTES;
}

/* Finds the glyph's bounds, and counts its spans. They are stored too, unless `spans` is NULL. */
static size_t find_spans(const uint8_t *square, int32_t reach, struct fbl_box *ink,
			 struct fbl_glyph_span *spans)
{
	size_t count = 0;

	*ink = FBL_EMPTY_BOX;
	for (int32_t y = -reach; y <= reach; y++) {
		const uint8_t *row = square + (ptrdiff_t)(y + reach) * (2 * reach + 1) + reach;

		for (int32_t x = -reach; x <= reach; x++) {
			const int32_t first = x;

			while (x <= reach && row[x])
				x++;
			if (x == first)
				continue;
			if (spans)
				spans[count] = (struct fbl_glyph_span){ (int16_t)first, (int16_t)y,
									(int16_t)(x - first) };
			*ink = fbl_box_union(*ink, (struct fbl_box){ first, y, x - 1, y });
			count++;
		}
	}
	return count;
}

static void copy_coverage(struct fbl_cached_glyph *glyph, const uint8_t *square, int32_t reach)
{
	const struct fbl_box ink = glyph->ink;
	uint8_t *row = (uint8_t *)glyph->spans;

	glyph->coverage = row;
	for (int32_t y = ink.y0; y <= ink.y1; y++, row += glyph->stride)
		memcpy(row, square + (ptrdiff_t)(y + reach) * (2 * reach + 1) + reach + ink.x0,
		       (size_t)(ink.x1 - ink.x0) + 1);
}

const struct fbl_cached_glyph *fbl_glyph_cache_add(struct fbl_glyph_cache *cache,
						   const struct fbl_glyph_key *key,
						   const uint8_t *square, int32_t reach)
{
	struct fbl_box ink;
	const size_t spans = find_spans(square, reach, &ink, NULL);
	const size_t stride = (size_t)((ink.x1 - ink.x0 + FBL_BLOCK) & -FBL_BLOCK);
	const size_t size = sizeof(struct fbl_cached_glyph) +
			    (key->antialias ? stride * (size_t)(ink.y1 - ink.y0 + 1)
					    : spans * sizeof(struct fbl_glyph_span));
	struct fbl_cached_glyph *glyph = calloc(1, size);

	if (!glyph)
		return NULL;
	glyph->key = *key;
	fbl_font_find(key->code_point, key->size, &glyph->character);
	glyph->span = fbl_outline_span(&glyph->character, key->size);
	glyph->ink = ink;
	glyph->stride = stride;
	if (key->antialias)
		copy_coverage(glyph, square, reach);
	else
		glyph->span_count = find_spans(square, reach, &ink, glyph->spans);
	cache->count++;
	cache->bytes += size;
	return *slot_for(cache, key) = glyph;
}

void fbl_glyph_cache_empty(struct fbl_glyph_cache *cache)
{
	for (size_t i = 0; i < FBL_CACHE_SLOTS; i++)
		free(cache->slots[i]);
	*cache = (struct fbl_glyph_cache){ 0 };
}
