/* Glyphs that have been rasterised once, so that text in every frame need not be again. */
#ifndef FBL_TEXT_CACHE_H
#define FBL_TEXT_CACHE_H

#include "lib/raster/box.h"
#include "lib/text/font.h"

#define FBL_CACHE_SLOTS 1024
#define FBL_CACHE_BYTES (1 << 20)

/* Everything that decides a glyph's pixels. It has no padding. */
struct fbl_glyph_key {
	uint32_t code_point;
	uint16_t size, width; /* of the capitals in pixels, and of the pen in 1/FBL_ONE */
	uint16_t quadrants;
	uint16_t antialias; /* an enum fbl_antialias */
};

struct fbl_glyph_span {
	int16_t x, y, count;
};

/* Its coordinates count from the character's lower left pixel, along the canvas's axes. */
struct fbl_cached_glyph {
	struct fbl_glyph_key key;
	struct fbl_character character;
	int32_t span;	    /* see fbl_outline_span() */
	struct fbl_box ink; /* empty for a space */

	/*
	 * With anti-aliasing, the rows of `ink`, padded with zeros. Otherwise its spans, which are
	 * several times faster where the format or the rotation has no vector blend.
	 */
	const uint8_t *coverage;
	size_t stride, span_count;
	struct fbl_glyph_span spans[];
};

/* Start from zeros. */
struct fbl_glyph_cache {
	struct fbl_cached_glyph *slots[FBL_CACHE_SLOTS];
	size_t count, bytes;
};

/* Returns NULL if the glyph is not there. */
const struct fbl_cached_glyph *fbl_glyph_cache_find(struct fbl_glyph_cache *cache,
						    const struct fbl_glyph_key *key);

bool fbl_glyph_cache_is_full(const struct fbl_glyph_cache *cache);

/*
 * Adds the glyph that is drawn about the middle of a square of coverage, `reach` pixels each way.
 * The cache must not be full. Returns NULL for lack of memory.
 */
const struct fbl_cached_glyph *fbl_glyph_cache_add(struct fbl_glyph_cache *cache,
						   const struct fbl_glyph_key *key,
						   const uint8_t *square, int32_t reach);

/* Frees every glyph. The cache can then be used again. */
void fbl_glyph_cache_empty(struct fbl_glyph_cache *cache);

#endif
