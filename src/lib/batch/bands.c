/*
 * A batch in many colours. The lines are cut where they cross from one band of rows to the next,
 * and each band's fragments are drawn together, in their order, while that band is in cache.
 */
#include "lib/batch/batch.h"

#define BAND_BITS 6
#define BAND_ROWS (1 << BAND_BITS)

/* A fragment keeps its count and octant in the low bits of its fraction and slope: see dda.h. */
#define COUNT_BITS ((uint32_t)FBL_DDA_MAX)
#define OCTANT_BITS ((uint32_t)FBL_OCTANTS - 1)

/* With room for fewer fragments, a band would be drawn too often to gain from the cache. */
#define MIN_FRAGMENTS 16

struct fragment {
	uint16_t x, y;
	uint32_t fraction_count; /* the count less one */
	uint32_t slope_octant;
	uint32_t pixel;
};

struct bands {
	struct fbl_target target; /* with no rotation */
	struct fbl_box area;
	int32_t first, count;
	size_t capacity;
	struct fragment *fragments; /* `capacity` for each band */
	uint32_t *used;
};

static int32_t count_bands(struct fbl_box area)
{
	return (area.y1 >> BAND_BITS) - (area.y0 >> BAND_BITS) + 1;
}

size_t fbl_bands_min_scratch(struct fbl_box area)
{
	return (size_t)count_bands(area) *
	       (MIN_FRAGMENTS * sizeof(struct fragment) + sizeof(uint32_t));
}

static FBL_INLINE void draw_fragments(const struct bands *bands, const struct fragment *fragments,
				      size_t count, size_t bytes)
{
	for (const struct fragment *fragment = fragments; fragment < fragments + count;
	     fragment++) {
		const struct fbl_dda dda = {
			.x = fragment->x,
			.y = fragment->y,
			.count = (int32_t)(fragment->fraction_count & COUNT_BITS) + 1,
			.octant = fragment->slope_octant & OCTANT_BITS,
			.fraction = fragment->fraction_count & ~COUNT_BITS,
			.slope = fragment->slope_octant & ~OCTANT_BITS
		};

		if (fbl_is_long_span(dda))
			fbl_draw_plain_dda(&bands->target, dda, fragment->pixel);
		else
			fbl_walk_dda(&bands->target, dda,
				     fbl_solid_painter(&bands->target, fragment->pixel,
						       FBL_MODE_COPY, bytes));
	}
}

/* Memory is fetched many times faster in order than in the fragments' scattered pattern. */
static void prefetch_band(const struct bands *bands, int32_t band, size_t bytes)
{
	const int32_t top = fbl_max((bands->first + band) * BAND_ROWS, bands->area.y0);
	const int32_t bottom = fbl_min(top | (BAND_ROWS - 1), bands->area.y1);

	for (int32_t y = top; y <= bottom; y++)
		for (size_t i = (size_t)bands->area.x0 * bytes; i <= (size_t)bands->area.x1 * bytes;
		     i += FBL_CACHE_LINE)
			__builtin_prefetch(fbl_surface_row(&bands->target.surface, y) + i, 1, 2);
}

static void draw_band(struct bands *bands, int32_t band)
{
	const size_t bytes = bands->target.bytes;
	const size_t count = bands->used[band];

	if (count * FBL_CACHE_LINE > 2 * (size_t)(bands->area.x1 - bands->area.x0) * bytes)
		prefetch_band(bands, band, bytes);
	FBL_BY_SIZE(bytes, draw_fragments, bands, bands->fragments + (size_t)band * bands->capacity,
		    count);
	bands->used[band] = 0;
}

static void draw_bands(struct bands *bands)
{
	for (int32_t band = 0; band < bands->count; band++)
		if (bands->used[band])
			draw_band(bands, band);
}

/* Adds the line's first `count` pixels to their band's bin. */
static FBL_INLINE void bin_fragment(struct bands *bands, const struct fbl_dda *dda, int32_t count,
				    uint32_t pixel)
{
	const int32_t band = (dda->y >> BAND_BITS) - bands->first;
	const uint32_t used = bands->used[band]++;
	struct fragment *const fragment = &bands->fragments[(size_t)band * bands->capacity + used];

	/* There are more bands than a CPU's own prefetcher can follow. */
	fbl_prefetch((const uint8_t *)fragment, 4 * FBL_CACHE_LINE);
	*fragment = (struct fragment){
		.x = (uint16_t)dda->x,
		.y = (uint16_t)dda->y,
		.fraction_count = (dda->fraction & ~COUNT_BITS) | (uint32_t)(count - 1),
		.slope_octant = (dda->slope & ~OCTANT_BITS) | dda->octant,
		.pixel = pixel,
	};
	if (used + 1 == bands->capacity)
		draw_band(bands, band);
}

static FBL_INLINE void bin_dda(struct bands *bands, struct fbl_dda dda, uint32_t pixel, bool steep)
{
	const int32_t downwards = (int32_t)(dda.octant / FBL_UPWARDS & 1) - 1;
	const uint64_t end = dda.fraction + (uint64_t)(uint32_t)(dda.count - 1) * dda.slope;
	int32_t rows_left = steep ? dda.count : (int32_t)(end >> 32) + 1;
	int32_t rows = ((dda.y ^ downwards) & (BAND_ROWS - 1)) + 1;

	dda.octant =
		steep ? dda.octant | FBL_STEEP : dda.octant % FBL_STEEP; /* for the optimiser */
	for (; rows < rows_left; rows_left -= rows, rows = BAND_ROWS) {
		const int32_t count =
			steep ? rows
			      : (int32_t)((((uint64_t)rows << 32) - dda.fraction - 1) / dda.slope) +
					1;

		bin_fragment(bands, &dda, count, pixel);
		fbl_dda_skip(&dda, count);
	}
	bin_fragment(bands, &dda, dda.count, pixel);
}

static FBL_NOINLINE void bin_any_line(struct bands *bands, const struct fbl_batch *batch,
				      const struct fbl_segment *line, uint32_t pixel)
{
	struct fbl_dda dda;
	struct fbl_bresenham clipped;

	if (fbl_window_holds(&batch->context.window, *line)) {
		dda = fbl_dda_of(&batch->context.setup, *line);
	} else if (!fbl_clip_line(&clipped, line, batch->context.setup.ties,
				  &batch->context.clip)) {
		return;
	} else if (fbl_dda_can_draw(&clipped)) {
		dda = fbl_dda_of_clipped(&clipped);
	} else {
		draw_bands(bands);
		fbl_draw_plain_line(batch->context.target, &clipped, pixel);
		return;
	}
	dda = fbl_rotate_dda(&batch->context.target->rotation, dda);
	if (dda.octant & FBL_STEEP)
		bin_dda(bands, dda, pixel, true);
	else
		bin_dda(bands, dda, pixel, false);
}

/* Most short lines are one fragment as they are. */
static FBL_INLINE void bin_line(struct bands *bands, const struct fbl_batch *batch,
				const struct fbl_segment *line, uint32_t pixel)
{
	if ((line->y0 ^ line->y1) >> BAND_BITS != 0 ||
	    fbl_is_rotated(&batch->context.target->rotation) ||
	    !fbl_window_holds(&batch->context.window, *line)) {
		bin_any_line(bands, batch, line, pixel);
		return;
	}

	const struct fbl_dda dda = fbl_dda_of(&batch->context.setup, *line);

	bin_fragment(bands, &dda, dda.count, pixel);
}

void fbl_draw_bands(const struct fbl_batch *batch, void *scratch, size_t size)
{
	const struct fbl_surface *surface = &batch->context.target->surface;
	struct fbl_chunk chunk;
	struct bands bands = { .target = fbl_target_for(surface, &(struct fbl_rotation){ 0 },
							batch->context.target->kernel),
			       .area = batch->area,
			       .first = batch->area.y0 >> BAND_BITS,
			       .count = count_bands(batch->area),
			       .fragments = scratch };

	bands.capacity =
		(size / (size_t)bands.count - sizeof(*bands.used)) / sizeof(*bands.fragments);
	bands.used = (uint32_t *)(bands.fragments + (size_t)bands.count * bands.capacity);
	memset(bands.used, 0, (size_t)bands.count * sizeof(*bands.used));
	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);)
		for (size_t i = 0; i < chunk.count; i++)
			bin_line(&bands, batch, &chunk.segments[i],
				 chunk.colors ? fbl_packer_pack(batch->packer, chunk.colors[i])
					      : batch->pixel);
	draw_bands(&bands);
}
