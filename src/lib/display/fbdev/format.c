/* Between fbdev's visuals and bitfields, and pixel layouts. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/display/fbdev/fbdev.h"
#include "lib/pixel/pack.h"

#define HOST_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

static int check_type(const struct fbl_fb *fb)
{
	static const char *const types[] = {
		[FB_TYPE_PACKED_PIXELS] = "unknown", /* by its visual */
		[FB_TYPE_PLANES] = "planar",
		[FB_TYPE_INTERLEAVED_PLANES] = "interleaved planar",
		[FB_TYPE_TEXT] = "text",
		[FB_TYPE_VGA_PLANES] = "VGA planar",
	};
	const struct fb_var_screeninfo *var = &fb->var;
	const uint32_t code = var->grayscale;

	if (fb->fix.type == FB_TYPE_FOURCC || fb->fix.visual == FB_VISUAL_FOURCC || code > 1) {
		const char name[] = { (char)code, (char)(code >> 8), (char)(code >> 16),
				      (char)(code >> 24), 0 };

		return fbl_node_refuse(&fb->node, ENOTSUP,
				       "cannot draw in the YUV or FOURCC format '%s'", name);
	}
	if (fb->fix.type != FB_TYPE_PACKED_PIXELS || fb->fix.visual > FB_VISUAL_STATIC_PSEUDOCOLOR)
		return fbl_node_refuse(
			&fb->node, ENOTSUP,
			"cannot draw in a framebuffer of %s type; it must have packed pixels",
			fb->fix.type <= FB_TYPE_VGA_PLANES ? types[fb->fix.type] : "unknown");
	if (var->red.msb_right || var->green.msb_right || var->blue.msb_right)
		return fbl_node_refuse(&fb->node, ENOTSUP,
				       "cannot draw in channels with mirrored bits (msb_right)");
	return 0;
}

/* A value that does not fit a byte is invalid for any pixel, and is rejected later. */
static struct fbl_channel to_channel(struct fb_bitfield field)
{
	return (struct fbl_channel){ (uint8_t)(field.offset < 255 ? field.offset : 255),
				     (uint8_t)(field.length < 255 ? field.length : 255) };
}

static struct fbl_layout grey(enum fbl_model model, uint32_t bits, uint32_t levels_bits)
{
	return (struct fbl_layout){ .bits_per_pixel = bits,
				    .model = model,
				    .red = { 0, (uint8_t)levels_bits } };
}

static bool is_grey(const struct fb_var_screeninfo *var)
{
	return var->grayscale && !var->red.offset && !var->green.offset && !var->blue.offset;
}

/* The indexed format that fbline loads a palette for, or 0. */
static uint32_t indexed_format(const struct fbl_fb *fb)
{
	const uint32_t fourcc = fbl_indexed_format(fb->var.bits_per_pixel);
	const bool is_indexed = fb->fix.visual == FB_VISUAL_PSEUDOCOLOR && !is_grey(&fb->var);

	return is_indexed && fbl_format_layout(fourcc) ? fourcc : 0;
}

/* Treats `transp` as padding. Drivers report padding there, and all ones is also opaque alpha. */
static struct fbl_layout layout_of(const struct fbl_fb *fb)
{
	const struct fb_var_screeninfo *var = &fb->var;
	const uint32_t bits = var->bits_per_pixel;

	if (fb->fix.visual == FB_VISUAL_MONO01)
		return grey(FBL_MODEL_DARKNESS, bits, 1);
	if (fb->fix.visual == FB_VISUAL_MONO10)
		return grey(FBL_MODEL_GREY, bits, 1);
	if (is_grey(var))
		return grey(FBL_MODEL_GREY, bits, bits);
	if (indexed_format(fb))
		return *fbl_format_layout(indexed_format(fb));
	return (struct fbl_layout){ .bits_per_pixel = bits,
				    .model = FBL_MODEL_RGB,
				    .red = to_channel(var->red),
				    .green = to_channel(var->green),
				    .blue = to_channel(var->blue) };
}

static int read_palette(const struct fbl_fb *fb, struct fbl_fb_format *format)
{
	struct fbl_colormap map = { .size = 1U << fb->var.bits_per_pixel };

	if (!fbl_colormap_transfer(&map, fb, FBIOGETCMAP))
		return fbl_node_fail(&fb->node, "read the palette");
	for (uint32_t i = 0; i < map.size; i++)
		format->palette[i] = (uint32_t)(map.red[i] >> 8) << 16 | (map.green[i] & 0xff00U) |
				     (uint32_t)(map.blue[i] >> 8);
	format->layout = (struct fbl_layout){ .bits_per_pixel = fb->var.bits_per_pixel,
					      .model = FBL_MODEL_PALETTE,
					      .palette_size = map.size,
					      .palette = format->palette };
	return 0;
}

/* Quirks describe the board, so the environment can set them for every program on it. */
static int add_quirks(const struct fbl_fb *fb, uint32_t *flags)
{
	const char *quirk = secure_getenv("FBLINE_FB_QUIRK");

	if (!quirk || !*quirk)
		return 0;
	if (!strcmp(quirk, "swap-bytes"))
		*flags |= FBL_DISPLAY_SWAP_BYTES;
	else if (!strcmp(quirk, "swap-pixels"))
		*flags |= FBL_DISPLAY_SWAP_PIXELS;
	else
		return fbl_node_refuse(
			&fb->node, EINVAL,
			"FBLINE_FB_QUIRK must be swap-bytes or swap-pixels, not '%s'", quirk);
	return 0;
}

static bool is_one_byte(struct fbl_channel channel)
{
	return channel.length == 8 && channel.offset % 8 == 0;
}

/* Where each channel is a byte, the other byte order is just another order of channels. */
static void swap_bytes(struct fbl_layout *layout)
{
	struct fbl_channel *const channels[] = { &layout->red, &layout->green, &layout->blue };

	if (!is_one_byte(layout->red) || !is_one_byte(layout->green) ||
	    !is_one_byte(layout->blue)) {
		layout->flags |= FBL_FORMAT_BE;
		return;
	}
	for (size_t i = 0; i < 3; i++)
		channels[i]->offset = (uint8_t)(layout->bits_per_pixel - 8 - channels[i]->offset);
}

/* fbdev follows the host's order, for bytes in a pixel and for pixels in a byte. */
static void set_order(const struct fbl_fb *fb, uint32_t flags, struct fbl_layout *layout)
{
	const bool reversed = fb->var.nonstd & FB_NONSTD_REV_PIX_IN_B;
	const bool swap_pixels = reversed != !!(flags & FBL_DISPLAY_SWAP_PIXELS);

	if (layout->bits_per_pixel < 8 && swap_pixels == HOST_IS_BIG_ENDIAN)
		layout->flags |= FBL_FORMAT_LSB;
	if (layout->bits_per_pixel > 8 && !!(flags & FBL_DISPLAY_SWAP_BYTES) != HOST_IS_BIG_ENDIAN)
		swap_bytes(layout);
}

static void name_format(struct fbl_fb_format *format)
{
	const struct fbl_layout *layout = &format->layout;

	if (format->fourcc)
		snprintf(format->name, sizeof(format->name), "%s", fbl_format_name(format->fourcc));
	else if (layout->model == FBL_MODEL_RGB)
		snprintf(format->name, sizeof(format->name), "%u-bit R%u@%u G%u@%u B%u@%u%s",
			 layout->bits_per_pixel, layout->red.length, layout->red.offset,
			 layout->green.length, layout->green.offset, layout->blue.length,
			 layout->blue.offset, layout->flags & FBL_FORMAT_BE ? " big-endian" : "");
	else
		snprintf(format->name, sizeof(format->name), "%u-bit %s", layout->bits_per_pixel,
			 layout->model == FBL_MODEL_PALETTE ? "palette" : "grey");
}

int fbl_fb_read_format(const struct fbl_fb *fb, uint32_t flags, struct fbl_fb_format *format)
{
	const bool writable_palette = fb->fix.visual == FB_VISUAL_PSEUDOCOLOR;
	const bool palette = writable_palette || fb->fix.visual == FB_VISUAL_STATIC_PSEUDOCOLOR;
	int error = check_type(fb);

	if (!error && palette && fb->var.bits_per_pixel > 8)
		error = fbl_node_refuse(&fb->node, ENOTSUP, "cannot draw with a palette of %u bits",
					fb->var.bits_per_pixel);
	if (!error)
		error = add_quirks(fb, &flags);
	format->layout = layout_of(fb);
	if (!error && palette && (!writable_palette || flags & FBL_DISPLAY_SNAPSHOT))
		error = read_palette(fb, format);
	if (error)
		return error;

	const char *fault = fbl_layout_fault(&format->layout);

	if (!fault)
		set_order(fb, flags, &format->layout);
	format->fourcc = fbl_layout_fourcc(&format->layout);
	if (format->fourcc && indexed_format(fb))
		format->fourcc = indexed_format(fb) | format->layout.flags;
	name_format(format);
	if (fault)
		return fbl_node_refuse(&fb->node, ENOTSUP, "cannot draw in %s: %s", format->name,
				       fault);
	return 0;
}

bool fbl_fb_adopt_format(const struct fbl_fb *fb, uint32_t fourcc, struct fbl_fb_format *format)
{
	const struct fbl_layout *wanted = fbl_format_layout(fourcc);
	struct fbl_layout opaque = *wanted;

	opaque.alpha = (struct fbl_channel){ 0 };

	/* A writable palette can give the bits any meaning. */
	const bool fits = fb->fix.visual == FB_VISUAL_PSEUDOCOLOR
				  ? wanted->bits_per_pixel == format->layout.bits_per_pixel &&
					    wanted->flags == format->layout.flags
				  : fbl_layout_fourcc(&opaque) == format->fourcc;

	if (!fits)
		return false;
	format->layout = *wanted;
	format->fourcc = fourcc;
	name_format(format);
	return true;
}

static struct fb_bitfield to_bitfield(struct fbl_channel channel)
{
	return (struct fb_bitfield){ .offset = channel.offset, .length = channel.length };
}

void fbl_fb_request_format(struct fb_var_screeninfo *var, uint32_t fourcc)
{
	const bool is_indexed = fbl_format_is_indexed(fourcc);
	struct fbl_layout layout = *fbl_format_layout(fourcc);

	if (is_indexed || layout.model != FBL_MODEL_RGB)
		layout.red = layout.green = layout.blue =
			(struct fbl_channel){ 0, (uint8_t)layout.bits_per_pixel };
	var->bits_per_pixel = layout.bits_per_pixel;
	var->grayscale = !is_indexed && layout.model != FBL_MODEL_RGB;
	var->red = to_bitfield(layout.red);
	var->green = to_bitfield(layout.green);
	var->blue = to_bitfield(layout.blue);
	var->transp = to_bitfield(layout.alpha);
}
