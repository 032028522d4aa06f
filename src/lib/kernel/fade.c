#include "lib/kernel/fade.h"

#include "lib/kernel/kernel.h"

/* Fails if a channel is over a byte long, or is not a field of a lane. */
static bool find_lanes(struct fbl_fade_lanes *lanes, const struct fbl_fade *fade)
{
	const struct fbl_layout *layout = fade->layout;
	const struct fbl_channel channels[] = { layout->red, layout->green, layout->blue,
						layout->alpha };
	const uint32_t bits = layout->bits_per_pixel, bytes = (bits + 7) / 8;

	*lanes = (struct fbl_fade_lanes){ .period = bytes == 3 ? 3 : 1,
					  .weight = (uint16_t)fade->weight };
	if (layout->model == FBL_MODEL_PALETTE ||
	    (layout->model != FBL_MODEL_RGB && layout->red.length < bits))
		return false;
	for (size_t i = 0; i < 4; i++) {
		const struct fbl_channel channel = channels[i];

		if (channel.length > 8 || (bits > 16 && (channel.offset | channel.length) % 8))
			return false;
		for (uint32_t at = channel.offset; channel.length && bits <= 16 && at < 16;
		     at += bits)
			lanes->channels[lanes->count++] =
				(struct fbl_channel){ (uint8_t)at, channel.length };
	}
	for (uint8_t at = 0; bits > 16 && at < 16; at += 8)
		lanes->channels[lanes->count++] = (struct fbl_channel){ at, 8 };
	lanes->swaps_bytes =
		bits == 16 && (bool)(layout->flags & FBL_FORMAT_BE) != (BYTE_ORDER == BIG_ENDIAN);
	for (size_t i = 0; i < FBL_FADE_PATTERN; i += bytes) {
		fbl_store(lanes->pixels + i, fbl_resize_channel(fade->pixel, bits, 8 * bytes),
			  bytes);
		fbl_store(lanes->padding + i, fbl_resize_channel(fade->padding, bits, 8 * bytes),
			  bytes);
	}
	return true;
}

/* Neighbours are mostly alike, so the latest result is kept. */
static void fade_pixels(const struct fbl_surface *surface, const struct fbl_fade *fade, int32_t y,
			int32_t x, int32_t end)
{
	uint32_t latest = fade->pixel, faded = latest;

	for (; x < end; x++) {
		const uint32_t pixel = fbl_surface_get(surface, x, y);

		if (pixel != latest)
			faded = fbl_fade_pixel(fade, pixel);
		latest = pixel;
		fbl_surface_put(surface, x, y, faded);
	}
}

void fbl_fade_box(const struct fbl_target *target, const struct fbl_fade *fade, struct fbl_box box)
{
	const struct fbl_surface *surface = &target->surface;
	const int32_t per_byte = surface->bits < 8 ? 8 / (int32_t)surface->bits : 1;
	const int32_t first = fbl_min(box.x0 + (-box.x0 & (per_byte - 1)), box.x1 + 1);
	struct fbl_fade_lanes lanes;
	const int32_t count = find_lanes(&lanes, fade) ? (box.x1 + 1 - first) & -per_byte : 0;

	for (int32_t y = box.y0; y <= box.y1; y++) {
		fade_pixels(surface, fade, y, box.x0, first);
		target->kernel->blit->fade(fbl_surface_row(surface, y) +
						   fbl_row_bytes(first, surface->bits),
					   fbl_row_bytes(count, surface->bits), &lanes);
		fade_pixels(surface, fade, y, first + count, box.x1 + 1);
	}
}
