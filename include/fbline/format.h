/* Pixel formats. The codes are DRM's, so DRM_FORMAT_* values work as well. */
#ifndef FBLINE_FORMAT_H
#define FBLINE_FORMAT_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

#define FBL_FOURCC(a, b, c, d) \
	((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)

/* Variants: big-endian (DRM's own flag), and leftmost pixel in the low bits (fbline's). */
#define FBL_FORMAT_BE (UINT32_C(1) << 31)
#define FBL_FORMAT_LSB (UINT32_C(1) << 23)

/*
 * Only in a layout: any colour but black is white, as fbtft has it. The pen starts mono, and so are
 * clears, fades and single pixels until fbl_set_mono() is called or dithering is turned on.
 */
#define FBL_FORMAT_MONO (UINT32_C(1) << 15)

#define FBL_FORMAT_XRGB8888 FBL_FOURCC('X', 'R', '2', '4')
#define FBL_FORMAT_XBGR8888 FBL_FOURCC('X', 'B', '2', '4')
#define FBL_FORMAT_RGBX8888 FBL_FOURCC('R', 'X', '2', '4')
#define FBL_FORMAT_BGRX8888 FBL_FOURCC('B', 'X', '2', '4')
#define FBL_FORMAT_ARGB8888 FBL_FOURCC('A', 'R', '2', '4')
#define FBL_FORMAT_ABGR8888 FBL_FOURCC('A', 'B', '2', '4')
#define FBL_FORMAT_RGBA8888 FBL_FOURCC('R', 'A', '2', '4')
#define FBL_FORMAT_BGRA8888 FBL_FOURCC('B', 'A', '2', '4')
#define FBL_FORMAT_XRGB2101010 FBL_FOURCC('X', 'R', '3', '0')
#define FBL_FORMAT_XBGR2101010 FBL_FOURCC('X', 'B', '3', '0')
#define FBL_FORMAT_ARGB2101010 FBL_FOURCC('A', 'R', '3', '0')
#define FBL_FORMAT_ABGR2101010 FBL_FOURCC('A', 'B', '3', '0')
#define FBL_FORMAT_RGB888 FBL_FOURCC('R', 'G', '2', '4')
#define FBL_FORMAT_BGR888 FBL_FOURCC('B', 'G', '2', '4')
#define FBL_FORMAT_RGB565 FBL_FOURCC('R', 'G', '1', '6')
#define FBL_FORMAT_BGR565 FBL_FOURCC('B', 'G', '1', '6')
#define FBL_FORMAT_RGB565_BE (FBL_FORMAT_RGB565 | FBL_FORMAT_BE)
#define FBL_FORMAT_XRGB1555 FBL_FOURCC('X', 'R', '1', '5')
#define FBL_FORMAT_ARGB1555 FBL_FOURCC('A', 'R', '1', '5')
#define FBL_FORMAT_XRGB4444 FBL_FOURCC('X', 'R', '1', '2')
#define FBL_FORMAT_ARGB4444 FBL_FOURCC('A', 'R', '1', '2')
#define FBL_FORMAT_RGB332 FBL_FOURCC('R', 'G', 'B', '8')
#define FBL_FORMAT_C8 FBL_FOURCC('C', '8', ' ', ' ')
#define FBL_FORMAT_C4 FBL_FOURCC('C', '4', ' ', ' ')
#define FBL_FORMAT_C2 FBL_FOURCC('C', '2', ' ', ' ')
#define FBL_FORMAT_C1 FBL_FOURCC('C', '1', ' ', ' ')
#define FBL_FORMAT_R8 FBL_FOURCC('R', '8', ' ', ' ')
#define FBL_FORMAT_R4 FBL_FOURCC('R', '4', ' ', ' ')
#define FBL_FORMAT_R2 FBL_FOURCC('R', '2', ' ', ' ')
#define FBL_FORMAT_R1 FBL_FOURCC('R', '1', ' ', ' ')
#define FBL_FORMAT_D1 FBL_FOURCC('D', '1', ' ', ' ')
#define FBL_FORMAT_C4_LSB (FBL_FORMAT_C4 | FBL_FORMAT_LSB)
#define FBL_FORMAT_C2_LSB (FBL_FORMAT_C2 | FBL_FORMAT_LSB)
#define FBL_FORMAT_C1_LSB (FBL_FORMAT_C1 | FBL_FORMAT_LSB)
#define FBL_FORMAT_R4_LSB (FBL_FORMAT_R4 | FBL_FORMAT_LSB)
#define FBL_FORMAT_R2_LSB (FBL_FORMAT_R2 | FBL_FORMAT_LSB)
#define FBL_FORMAT_R1_LSB (FBL_FORMAT_R1 | FBL_FORMAT_LSB)
#define FBL_FORMAT_D1_LSB (FBL_FORMAT_D1 | FBL_FORMAT_LSB)

enum fbl_model {
	FBL_MODEL_RGB,
	FBL_MODEL_GREY,	    /* `red` holds the brightness, repeated if the pixel is wider */
	FBL_MODEL_DARKNESS, /* the same, inverted: zero is white */
	FBL_MODEL_PALETTE,  /* the index of the nearest entry of a fixed palette */
};

struct fbl_channel {
	uint8_t offset, length; /* in bits, from the pixel's lowest; length 0 if absent */
};

/* A pixel format, field by field. Bits in no channel are padding, and are stored as ones. */
struct fbl_layout {
	uint32_t bits_per_pixel; /* 1, 2, 4, 8, 16, 24 or 32 */
	enum fbl_model model;
	struct fbl_channel red, green, blue, alpha; /* up to 16 bits each */
	uint32_t flags;				    /* FBL_FORMAT_BE, _LSB, _MONO */
	uint32_t palette_size;
	const uint32_t *palette; /* 0xRRGGBB entries; a canvas keeps its own copy */
};

/* The code of the index-th known format, or 0 past the last. */
FBL_API uint32_t fbl_format_at(size_t index);

/* The name, such as "RGB565_BE", or NULL for an unknown code. */
FBL_API const char *fbl_format_name(uint32_t fourcc);

/* The code, or 0 for an unknown name. Case does not matter. */
FBL_API uint32_t fbl_format_from_name(const char *name);

/*
 * The layout, or NULL for an unknown code. An indexed format's layout describes the palette that
 * a display loads for it: RGB332 for C8, RGB121 for C4, and greys for C2 and C1.
 */
FBL_API const struct fbl_layout *fbl_format_layout(uint32_t fourcc);

FBL_END_DECLS

#endif
