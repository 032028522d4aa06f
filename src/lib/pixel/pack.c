#include "lib/pixel/pack.h"

static uint32_t low_bits(uint32_t count)
{
	return (uint32_t)((UINT64_C(1) << count) - 1);
}

uint32_t fbl_resize_channel(uint32_t value, uint32_t from, uint32_t to)
{
	uint64_t repeated = value;

	for (; from < to; from *= 2)
		repeated |= repeated << from;
	return (uint32_t)(repeated >> (from - to));
}

static uint32_t to_channel(uint32_t argb, uint32_t shift, struct fbl_channel channel)
{
	const uint32_t wide = (argb >> shift & 0xff) * 0x101;

	return wide >> (16 - channel.length) << (channel.offset & 31);
}

static uint32_t from_channel(uint32_t word, struct fbl_channel channel)
{
	return fbl_resize_channel(word >> channel.offset & low_bits(channel.length), channel.length,
				  8);
}

uint32_t fbl_order_bytes(const struct fbl_layout *layout, uint32_t word)
{
	if (!(layout->flags & FBL_FORMAT_BE) || layout->bits_per_pixel <= 8)
		return word;
	return __builtin_bswap32(word) >> (32 - layout->bits_per_pixel);
}

static bool is_grey(const struct fbl_layout *layout)
{
	return layout->model == FBL_MODEL_GREY || layout->model == FBL_MODEL_DARKNESS;
}

uint32_t fbl_grey_of(uint32_t rgb)
{
	return (77 * (rgb >> 16 & 0xff) + 150 * (rgb >> 8 & 0xff) + 29 * (rgb & 0xff) + 128) >> 8;
}

/* (to * weight + from * (255 - weight) + 127) / 255 on each of the four channels. */
static uint32_t mix_channels(uint32_t from, uint32_t to, uint32_t weight)
{
	uint32_t mixed = 0;

	for (uint32_t shift = 0; shift < 32; shift += 8) {
		const uint32_t sum =
			(to >> shift & 0xff) * weight + (from >> shift & 0xff) * (255 - weight);

		mixed |= (sum + 127) / 255 << shift;
	}
	return mixed;
}

int32_t fbl_color_distance(uint32_t a, uint32_t b)
{
	int32_t distance = 0;

	for (uint32_t shift = 0; shift < 24; shift += 8) {
		const int32_t gap = (int32_t)(a >> shift & 0xff) - (int32_t)(b >> shift & 0xff);

		distance += gap * gap;
	}
	return distance;
}

static uint32_t nearest_entry(const struct fbl_layout *layout, uint32_t rgb)
{
	uint32_t nearest = 0;
	int32_t least = INT32_MAX;

	for (uint32_t i = 0; i < layout->palette_size; i++) {
		const int32_t distance = fbl_color_distance(rgb, layout->palette[i]);

		if (distance < least) {
			least = distance;
			nearest = i;
		}
	}
	return nearest;
}

static uint32_t join_channels(const struct fbl_layout *layout, uint32_t argb)
{
	return to_channel(argb, 24, layout->alpha) | to_channel(argb, 16, layout->red) |
	       to_channel(argb, 8, layout->green) | to_channel(argb, 0, layout->blue);
}

uint32_t fbl_pack_premultiplied(const struct fbl_layout *layout, uint32_t argb)
{
	const uint32_t all = low_bits(layout->bits_per_pixel);

	if (layout->model == FBL_MODEL_PALETTE)
		return nearest_entry(layout, argb);
	if (layout->model == FBL_MODEL_RGB)
		return fbl_order_bytes(layout, join_channels(layout, argb) |
						       (all & ~join_channels(layout, UINT32_MAX)));

	const uint32_t level = fbl_resize_channel(fbl_grey_of(argb), 8, layout->red.length);
	const uint32_t word = fbl_resize_channel(level, layout->red.length, layout->bits_per_pixel);

	return fbl_order_bytes(layout, layout->model == FBL_MODEL_DARKNESS ? word ^ all : word);
}

/* The colour as the format holds it, before any bits are dropped. */
static uint32_t as_held(const struct fbl_layout *layout, uint32_t argb)
{
	if (is_grey(layout))
		return FBL_OPAQUE | fbl_grey_of(argb) * 0x010101;
	if (layout->alpha.length && argb < FBL_OPAQUE)
		return mix_channels(0, argb | FBL_OPAQUE, argb >> 24);
	return argb | FBL_OPAQUE;
}

uint32_t fbl_used_bits(const struct fbl_layout *layout)
{
	if (layout->model != FBL_MODEL_RGB)
		return low_bits(layout->bits_per_pixel);
	return fbl_order_bytes(layout, join_channels(layout, UINT32_MAX));
}

uint32_t fbl_pack(const struct fbl_layout *layout, uint32_t argb)
{
	return fbl_pack_premultiplied(layout, as_held(layout, argb));
}

uint32_t fbl_unpack(const struct fbl_layout *layout, uint32_t pixel)
{
	const uint32_t word = fbl_order_bytes(layout, pixel);

	if (layout->model == FBL_MODEL_PALETTE)
		return FBL_OPAQUE | (word < layout->palette_size ? layout->palette[word] : 0);
	if (is_grey(layout))
		return FBL_OPAQUE |
		       from_channel(layout->model == FBL_MODEL_GREY ? word : ~word, layout->red) *
			       0x010101;
	return (layout->alpha.length ? from_channel(word, layout->alpha) << 24 : FBL_OPAQUE) |
	       from_channel(word, layout->red) << 16 | from_channel(word, layout->green) << 8 |
	       from_channel(word, layout->blue);
}

uint32_t fbl_mix_color(const struct fbl_layout *layout, uint32_t pixel, uint32_t argb,
		       uint32_t weight)
{
	return mix_channels(fbl_unpack(layout, pixel), as_held(layout, argb), weight);
}

uint32_t fbl_mix(const struct fbl_layout *layout, uint32_t pixel, uint32_t argb, uint32_t weight)
{
	return fbl_pack_premultiplied(layout, fbl_mix_color(layout, pixel, argb, weight));
}

static uint32_t add_channels(uint32_t a, uint32_t b)
{
	uint32_t sums = 0;

	for (uint32_t shift = 0; shift < 32; shift += 8) {
		const uint32_t sum = (a >> shift & 0xff) + (b >> shift & 0xff);

		sums |= (sum < 255 ? sum : 255) << shift;
	}
	return sums;
}

uint32_t fbl_over(uint32_t below, uint32_t above)
{
	return add_channels(above, mix_channels(below, 0, above >> 24));
}

uint32_t fbl_plus(const struct fbl_layout *layout, uint32_t pixel, uint32_t argb, uint32_t weight)
{
	const uint32_t added =
		mix_channels(0, is_grey(layout) ? as_held(layout, argb) : argb, weight);

	return fbl_pack_premultiplied(layout, add_channels(fbl_unpack(layout, pixel), added));
}
