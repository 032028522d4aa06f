#include "lib/kernel/fade.h"

#include "lib/kernel/kernel.h"

#define NARROWEST_VECTOR 16
#define WIDEST_VECTOR 64
#define CACHED 256

/* A level that has moved by weight / 256 of its distance from `target`, rounded up. */
static uint32_t fade_level(uint32_t level, uint32_t target, uint32_t weight)
{
	return (level * (256 - weight) + target * weight + (level < target ? 255 : 0)) >> 8;
}

/* Of the entries that are nearer the target, the one nearest to the colour that is wanted. */
static uint32_t fade_entry(const struct fbl_fade *fade, uint32_t pixel)
{
	const uint32_t *palette = fade->layout->palette, target = palette[fade->pixel];
	const uint32_t old = fbl_unpack(fade->layout, pixel);
	const int32_t distance = fbl_color_distance(old, target);
	uint32_t wanted = 0, best = fade->pixel;

	for (uint32_t shift = 0; shift < 24; shift += 8)
		wanted |= fade_level(old >> shift & 255, target >> shift & 255, fade->weight)
			  << shift;
	for (uint32_t i = 0; i < fade->layout->palette_size; i++)
		if (fbl_color_distance(palette[i], target) < distance &&
		    fbl_color_distance(palette[i], wanted) <
			    fbl_color_distance(palette[best], wanted))
			best = i;
	return best;
}

static uint32_t fade_channel(const struct fbl_fade *fade, uint32_t pixel,
			     struct fbl_channel channel)
{
	const uint32_t mask = (UINT32_C(1) << channel.length) - 1, shift = channel.offset & 31;

	return fade_level(fbl_order_bytes(fade->layout, pixel) >> shift & mask,
			  fbl_order_bytes(fade->layout, fade->pixel) >> shift & mask, fade->weight)
	       << shift;
}

static uint32_t fade_pixel(const struct fbl_fade *fade, uint32_t pixel)
{
	const struct fbl_layout *layout = fade->layout;

	if (layout->model == FBL_MODEL_PALETTE)
		return fade_entry(fade, pixel);

	const uint32_t red = fade_channel(fade, pixel, layout->red);

	if (layout->model != FBL_MODEL_RGB)
		return fbl_order_bytes(layout, fbl_resize_channel(red >> layout->red.offset,
								  layout->red.length,
								  layout->bits_per_pixel));
	return fade->padding |
	       fbl_order_bytes(layout, red | fade_channel(fade, pixel, layout->green) |
					       fade_channel(fade, pixel, layout->blue) |
					       fade_channel(fade, pixel, layout->alpha));
}

/* Below 8 bits, the fields are the two nibbles. Otherwise they are the channels. */
static void make_tables(struct fbl_fade_lanes *lanes, const struct fbl_fade *fade)
{
	const uint32_t bits = fade->layout->bits_per_pixel, all = (1U << bits) - 1;
	uint32_t faded[16] = { 0 };

	for (size_t k = 0; k < lanes->count; k++) {
		const struct fbl_channel field = lanes->channels[k];
		const uint32_t shift = bits == 8 ? field.offset : 0,
			       mask = (1U << field.length) - 1;

		for (uint32_t value = 0; value <= (mask & all); value++)
			faded[value] = fade_pixel(fade, value << shift) >> shift & mask;
		for (uint32_t value = 0; value <= mask; value++)
			for (uint32_t at = 0; at < field.length; at += bits)
				lanes->tables[k][value] |=
					(uint8_t)(faded[value >> at & all] << at << field.offset);
		for (size_t i = 16; i < WIDEST_VECTOR; i += 16)
			memcpy(lanes->tables[k] + i, lanes->tables[k], 16);
	}
}

/* Fails for a layout that the vector loop cannot take. */
static bool find_lanes(struct fbl_fade_lanes *lanes, const struct fbl_fade *fade)
{
	const struct fbl_layout *layout = fade->layout;
	const uint32_t bits = layout->bits_per_pixel, bytes = bits / 8;
	const bool is_foreign = (bool)(layout->flags & FBL_FORMAT_BE) != (BYTE_ORDER == BIG_ENDIAN);
	int32_t longest = 0;
	bool has_bytes = true;

	*lanes = (struct fbl_fade_lanes){
		.kind = FBL_FADE_TABLES,
		.count = layout->alpha.length ? 4 : 3,
		.channels = { layout->red, layout->green, layout->blue, layout->alpha },
		.swaps_bytes = bits == 16 && is_foreign,
		.weight = fade->weight,
	};
	if (bits < 8)
		*lanes = (struct fbl_fade_lanes){ .count = 2, .channels = { { 0, 4 }, { 4, 4 } } };
	else if (layout->model == FBL_MODEL_PALETTE ||
		 (layout->model != FBL_MODEL_RGB && (bits > 8 || layout->red.length < 8)))
		return false;
	for (const struct fbl_channel *at = lanes->channels; at < lanes->channels + 4; at++) {
		has_bytes &= !at->length || (at->length == 8 && at->offset % 8 == 0);
		longest = fbl_max(longest, at->length);
	}
	for (size_t i = 0; bytes && i + bytes <= FBL_FADE_PATTERN; i += bytes) {
		fbl_store(lanes->pixels + i, fade->pixel, bytes);
		fbl_store(lanes->padding + i, fade->padding, bytes);
	}
	if (has_bytes)
		lanes->kind = bits == 24 ? FBL_FADE_24_BITS : FBL_FADE_BYTES;
	else if (bits == 32 && !is_foreign)
		lanes->kind = FBL_FADE_WORDS;
	else if (bits == 16 && longest <= 8)
		lanes->kind = FBL_FADE_HALVES;
	else if (bits <= 8 && longest <= 4)
		make_tables(lanes, fade);
	else
		return false;
	return true;
}

/* A palette is searched for each result, so they are kept. */
static void fade_pixels(const struct fbl_surface *surface, const struct fbl_fade *fade,
			struct fbl_box box)
{
	uint32_t from[CACHED], to[CACHED];

	if (fbl_box_is_empty(box))
		return;
	for (size_t i = 0; i < CACHED; i++)
		from[i] = to[i] = fade->pixel;
	for (int32_t y = box.y0; y <= box.y1; y++) {
		for (int32_t x = box.x0; x <= box.x1; x++) {
			const uint32_t pixel = fbl_surface_get(surface, x, y), i = pixel % CACHED;

			if (from[i] != pixel)
				to[i] = fade_pixel(fade, pixel);
			from[i] = pixel;
			fbl_surface_put(surface, x, y, to[i]);
		}
	}
}

void fbl_fade_box(const struct fbl_target *target, const struct fbl_fade *fade, struct fbl_box box)
{
	const struct fbl_surface *surface = &target->surface;
	const int32_t per_byte = surface->bits < 8 ? 8 / (int32_t)surface->bits : 1;
	const int32_t first = (box.x0 + per_byte - 1) & -per_byte, end = (box.x1 + 1) & -per_byte;
	const size_t length = fbl_row_bytes(fbl_max(end - first, 0), surface->bits);
	const struct fbl_kernel *kernel =
		length < WIDEST_VECTOR ? &fbl_kernel_portable : target->kernel;
	struct fbl_fade_lanes lanes;

	if (length < NARROWEST_VECTOR || !find_lanes(&lanes, fade)) {
		fade_pixels(surface, fade, box);
		return;
	}
	kernel->fade(fbl_surface_at(surface, first, box.y0), length, surface->stride,
		     box.y1 - box.y0 + 1, &lanes);
	fade_pixels(surface, fade, (struct fbl_box){ box.x0, box.y0, first - 1, box.y1 });
	fade_pixels(surface, fade, (struct fbl_box){ end, box.y0, box.x1, box.y1 });
}
