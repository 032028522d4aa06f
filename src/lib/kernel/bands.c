/*
 * A batch in many colours. The lines are cut where they cross from one band of rows to the next,
 * and each band's pieces are drawn together, in their order, while that band is in cache.
 */
#include "lib/kernel/batch.h"

#define BAND_BITS 6
#define BAND_ROWS (1 << BAND_BITS)

/* A piece gives up the low bits of a ray's fraction and slope, at a cost of 2^-16 in all. */
#define COUNT_BITS ((uint32_t)FBL_RAY_MAX)
#define OCTANT_BITS ((uint32_t)FBL_OCTANTS - 1)

/* With room for fewer pieces, a band would be drawn too often to gain from the cache. */
#define LEAST_PIECES 16

struct piece {
	uint16_t x, y;
	uint32_t fraction_count; /* the count less one */
	uint32_t slope_octant;
	uint32_t pixel;
};

struct bands {
	struct fbl_target target; /* not turned */
	struct fbl_box area;
	int32_t first, count;
	size_t capacity;
	struct piece *pieces; /* `capacity` for each band */
	uint32_t *used;
};

static int32_t count_bands(struct fbl_box area)
{
	return (area.y1 >> BAND_BITS) - (area.y0 >> BAND_BITS) + 1;
}

size_t fbl_bands_least_scratch(struct fbl_box area)
{
	return (size_t)count_bands(area) * (LEAST_PIECES * sizeof(struct piece) + sizeof(uint32_t));
}

static FBL_INLINE void draw_pieces(const struct bands *bands, const struct piece *pieces,
				   size_t count, size_t bytes)
{
	for (const struct piece *piece = pieces; piece < pieces + count; piece++) {
		const struct fbl_ray ray = {
			.x = piece->x,
			.y = piece->y,
			.count = (int32_t)(piece->fraction_count & COUNT_BITS) + 1,
			.octant = piece->slope_octant & OCTANT_BITS,
			.fraction = piece->fraction_count & ~COUNT_BITS,
			.slope = piece->slope_octant & ~OCTANT_BITS
		};

		fbl_walk(&bands->target, ray, piece->pixel, bytes);
	}
}

/* In order, a band's memory arrives many times faster than as the pieces would ask for it. */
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
	const size_t bytes = bands->target.view.bytes;
	const size_t count = bands->used[band];

	if (count * FBL_CACHE_LINE > 2 * (size_t)(bands->area.x1 - bands->area.x0) * bytes)
		prefetch_band(bands, band, bytes);
	FBL_BY_SIZE(bytes, draw_pieces, bands, bands->pieces + (size_t)band * bands->capacity,
		    count);
	bands->used[band] = 0;
}

static void draw_bands(struct bands *bands)
{
	for (int32_t band = 0; band < bands->count; band++)
		if (bands->used[band])
			draw_band(bands, band);
}

/* Files the ray's first `count` pixels. */
static FBL_INLINE void file_piece(struct bands *bands, const struct fbl_ray *ray, int32_t count,
				  uint32_t pixel)
{
	const int32_t band = (ray->y >> BAND_BITS) - bands->first;
	const uint32_t used = bands->used[band]++;
	struct piece *const piece = &bands->pieces[(size_t)band * bands->capacity + used];

	/* There are more bands than a CPU's own prefetcher can follow. */
	fbl_prefetch((const uint8_t *)piece, 4 * FBL_CACHE_LINE);
	*piece = (struct piece){
		.x = (uint16_t)ray->x,
		.y = (uint16_t)ray->y,
		.fraction_count = (ray->fraction & ~COUNT_BITS) | (uint32_t)(count - 1),
		.slope_octant = (ray->slope & ~OCTANT_BITS) | ray->octant,
		.pixel = pixel,
	};
	if (used + 1 == bands->capacity)
		draw_band(bands, band);
}

static FBL_INLINE void file_ray(struct bands *bands, struct fbl_ray ray, uint32_t pixel, bool steep)
{
	const int32_t downwards = (int32_t)(ray.octant / FBL_UPWARDS & 1) - 1;
	const uint64_t end = ray.fraction + (uint64_t)(uint32_t)(ray.count - 1) * ray.slope;
	int32_t rows_left = steep ? ray.count : (int32_t)(end >> 32) + 1;
	int32_t rows = ((ray.y ^ downwards) & (BAND_ROWS - 1)) + 1;

	ray.octant =
		steep ? ray.octant | FBL_STEEP : ray.octant % FBL_STEEP; /* for the optimiser */
	for (; rows < rows_left; rows_left -= rows, rows = BAND_ROWS) {
		const int32_t count =
			steep ? rows
			      : (int32_t)((((uint64_t)rows << 32) - ray.fraction - 1) / ray.slope) +
					1;

		file_piece(bands, &ray, count, pixel);
		fbl_ray_skip(&ray, count);
	}
	file_piece(bands, &ray, ray.count, pixel);
}

static __attribute__((noinline)) void file_any_line(struct bands *bands,
						    const struct fbl_batch *batch,
						    const struct fbl_segment *line, uint32_t pixel)
{
	struct fbl_ray ray;
	struct fbl_run run;

	if (fbl_caster_takes(&batch->caster, *line)) {
		ray = fbl_cast(&batch->caster, *line);
	} else if (!fbl_run_clip(&run, line, batch->ties, &batch->clip)) {
		return;
	} else if (fbl_run_is_ray(&run)) {
		ray = fbl_ray_of_run(&run);
	} else {
		draw_bands(bands);
		fbl_walk_run(batch->target, &run, pixel);
		return;
	}
	ray = fbl_turn_ray(&batch->target->turn, ray);
	if (ray.octant & FBL_STEEP)
		file_ray(bands, ray, pixel, true);
	else
		file_ray(bands, ray, pixel, false);
}

/* Most short lines are one piece as they are. */
static FBL_INLINE void file_line(struct bands *bands, const struct fbl_batch *batch,
				 const struct fbl_segment *line, uint32_t pixel)
{
	if ((line->y0 ^ line->y1) >> BAND_BITS != 0 || fbl_is_turned(&batch->target->turn) ||
	    !fbl_caster_takes(&batch->caster, *line)) {
		file_any_line(bands, batch, line, pixel);
		return;
	}

	const struct fbl_ray ray = fbl_cast(&batch->caster, *line);

	file_piece(bands, &ray, ray.count, pixel);
}

void fbl_draw_bands(const struct fbl_batch *batch, void *scratch, size_t size)
{
	const struct fbl_surface *surface = &batch->target->surface;
	const struct fbl_turn upright = fbl_turn_by(0, surface->width, surface->height);
	struct fbl_chunk chunk;
	struct bands bands = { .target = fbl_target_for(surface, &upright, batch->target->kernel),
			       .area = batch->area,
			       .first = batch->area.y0 >> BAND_BITS,
			       .count = count_bands(batch->area),
			       .pieces = scratch };

	bands.capacity = (size / (size_t)bands.count - sizeof(*bands.used)) / sizeof(*bands.pieces);
	bands.used = (uint32_t *)(bands.pieces + (size_t)bands.count * bands.capacity);
	memset(bands.used, 0, (size_t)bands.count * sizeof(*bands.used));
	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);)
		for (size_t i = 0; i < chunk.count; i++)
			file_line(&bands, batch, &chunk.segments[i],
				  chunk.colors ? fbl_packer_pack(batch->packer, chunk.colors[i])
					       : batch->pixel);
	draw_bands(&bands);
}
