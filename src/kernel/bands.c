/*
 * A batch in many colours. The lines are cut where they cross from one band of rows to the next,
 * and each band's pieces are drawn together, in their order, while that band is in cache.
 */
#include "kernel/batch.h"
#include "kernel/walk.h"

#ifndef BAND_BITS
#define BAND_BITS 5
#endif
#define BAND_ROWS (1 << BAND_BITS)
#define CACHE_LINE 64

/* A piece keeps 24 bits of a ray's fractions, which is exact for this many pixels. */
#define PIECE_FRACTION 24
#define PIECE_MAX 255

/* With room for fewer pieces, a band would be drawn too often to gain from the cache. */
#define LEAST_PIECES 16

struct piece {
	uint16_t major, minor;	 /* of the first pixel */
	uint32_t fraction_count; /* the position's fraction, above 8 bits of count */
	int32_t slope_steep;	 /* the slope, above 1 bit of steep */
	uint32_t pixel;
};

struct bands {
	struct fbl_surface surface;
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

size_t fbl_bands_scratch(const struct fbl_batch *batch, size_t budget)
{
	const size_t least = (size_t)count_bands(batch->area) *
			     (LEAST_PIECES * sizeof(struct piece) + sizeof(uint32_t));

	return least <= budget ? budget : 0;
}

static FBL_INLINE void draw_pieces(struct fbl_view view, const struct piece *pieces, size_t count,
				   size_t bytes)
{
	for (const struct piece *piece = pieces; piece < pieces + count; piece++) {
		const struct fbl_ray ray = { .position = piece->minor * FBL_RAY_ONE +
							 (piece->fraction_count & ~0xffU),
					     .slope = (int64_t)(piece->slope_steep >> 1) * 256,
					     .start = piece->major,
					     .count = piece->fraction_count & 0xff,
					     .steep = piece->slope_steep & 1 };

		fbl_walk_ray(&view, &ray, piece->pixel, bytes);
	}
}

/* In order, a band's memory arrives many times faster than as the pieces would ask for it. */
static void prefetch_band(const struct bands *bands, int32_t band, size_t bytes)
{
	const int32_t top = fbl_max((bands->first + band) * BAND_ROWS, bands->area.y0);
	const int32_t bottom = fbl_min(top | (BAND_ROWS - 1), bands->area.y1);

	for (int32_t y = top; y <= bottom; y++)
		for (size_t i = (size_t)bands->area.x0 * bytes; i <= (size_t)bands->area.x1 * bytes;
		     i += CACHE_LINE)
			__builtin_prefetch(fbl_surface_row(&bands->surface, y) + i, 1, 2);
}

static void draw_band(struct bands *bands, int32_t band)
{
	const struct fbl_view view = fbl_plain_view(&bands->surface);
	const size_t count = bands->used[band];

	if (count * CACHE_LINE > 2 * (size_t)(bands->area.x1 - bands->area.x0) * view.bytes)
		prefetch_band(bands, band, view.bytes);
	FBL_BY_SIZE(view.bytes, draw_pieces, view, bands->pieces + (size_t)band * bands->capacity,
		    count);
	bands->used[band] = 0;
}

static void draw_bands(void *context)
{
	struct bands *bands = context;

	for (int32_t band = 0; band < bands->count; band++)
		if (bands->used[band])
			draw_band(bands, band);
}

/* Files the first `count` pixels of the ray, which lie in the band of row `y`. */
static FBL_INLINE void file_piece(struct bands *bands, const struct fbl_ray *ray, int32_t y,
				  int32_t count)
{
	const int32_t band = (y >> BAND_BITS) - bands->first;

	bands->pieces[(size_t)band * bands->capacity + bands->used[band]] = (struct piece){
		.major = (uint16_t)ray->start,
		.minor = (uint16_t)(ray->position >> 32),
		.fraction_count = ((uint32_t)ray->position & ~0xffU) | (uint32_t)count,
		.slope_steep = (int32_t)(ray->slope >> 8) * 2 + (int32_t)ray->steep,
		.pixel = ray->pixel,
	};
	if (++bands->used[band] == bands->capacity)
		draw_band(bands, band);
}

static FBL_INLINE int32_t row_at(const struct fbl_ray *ray, int32_t i)
{
	const int32_t minor = (int32_t)((ray->position + i * ray->slope) >> 32);

	return minor ^ ((minor ^ (ray->start + i)) & -(int32_t)ray->steep);
}

/* How many pixels the ray has before it leaves its band, if it goes on that long. */
static FBL_INLINE int32_t pixels_in_band(const struct fbl_ray *ray)
{
	const int64_t falls = ray->slope >> 63;
	/* The way to the band's edge and the slope, both with 26 bits of fraction. */
	const uint32_t room =
		(uint32_t)(~(ray->position ^ falls) >> 6) & ((1U << (26 + BAND_BITS)) - 1);
	const uint32_t slope = (uint32_t)((ray->slope ^ falls) >> 6) | 1;
	const int32_t shallow = fbl_min((int32_t)(room / slope), PIECE_MAX - 1) + 1;

	return shallow ^
	       ((shallow ^ (BAND_ROWS - (ray->start & (BAND_ROWS - 1)))) & -(int32_t)ray->steep);
}

static void file_rays(void *context, struct fbl_ray *rays, size_t count)
{
	struct bands bands = *(struct bands *)context;

	for (size_t i = 0; i < count; i++) {
		struct fbl_ray ray = rays[i];
		const int32_t last_row = row_at(&ray, ray.count - 1);
		int32_t row = row_at(&ray, 0);

		while ((row ^ last_row) >= BAND_ROWS || ray.count > PIECE_MAX) {
			const int32_t length = pixels_in_band(&ray);

			file_piece(&bands, &ray, row, length);
			ray.start += length;
			ray.position += length * ray.slope;
			ray.count -= length;
			row = row_at(&ray, 0);
		}
		file_piece(&bands, &ray, row, ray.count);
	}
}

void fbl_draw_bands(const struct fbl_batch *batch, void *scratch, size_t size)
{
	struct bands bands = { .surface = batch->surface,
			       .area = batch->area,
			       .first = batch->area.y0 >> BAND_BITS,
			       .count = count_bands(batch->area),
			       .pieces = scratch };

	bands.capacity = (size / (size_t)bands.count - sizeof(*bands.used)) / sizeof(*bands.pieces);
	bands.used = (uint32_t *)(bands.pieces + (size_t)bands.count * bands.capacity);
	memset(bands.used, 0, (size_t)bands.count * sizeof(*bands.used));
	fbl_cast_rays(batch, &(struct fbl_ray_sink){ file_rays, draw_bands, &bands });
	draw_bands(&bands);
}
