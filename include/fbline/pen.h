/* The pen starts opaque white, solid, one pixel wide, with butt caps and mitre joins. */
#ifndef FBLINE_PEN_H
#define FBLINE_PEN_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

#define FBL_MAX_DASHES 32
#define FBL_MAX_DASH_LENGTH 65535
#define FBL_MAX_SAVES 256
#define FBL_MAX_PEN_WIDTH (4096 * FBL_ONE)

/* Whether a line that passes exactly between two pixels takes the one nearer its end point. */
enum fbl_ties {
	FBL_TIES_HOLD,	     /* never */
	FBL_TIES_ADVANCE,    /* always */
	FBL_TIES_REVERSIBLE, /* when the major coordinate increases, so A to B equals B to A */
	FBL_TIES_OPENCV,     /* when x decreases */
};

enum fbl_mode {
	FBL_MODE_COPY,
	FBL_MODE_XOR,
	FBL_MODE_BLEND,
	FBL_MODE_ADD, /* the colour times its alpha, up to full brightness */
};

enum fbl_cap {
	FBL_CAP_BUTT,
	FBL_CAP_ROUND,
	FBL_CAP_SQUARE,
	FBL_CAP_FLUSH, /* ends exactly at the end point, so that lines and arcs that meet tile */
};

enum fbl_antialias {
	FBL_ANTIALIAS_OFF,
	FBL_ANTIALIAS_ON,   /* Wu's rule up to a width of one pixel, and by area above that */
	FBL_ANTIALIAS_AREA, /* by area at any width, with caps and joins */
};

enum fbl_join {
	FBL_JOIN_MITRE,
	FBL_JOIN_ROUND,
	FBL_JOIN_BEVEL,
};

/* 0xAARRGGBB, not premultiplied. */
FBL_API void fbl_set_color(struct fbl_canvas *canvas, uint32_t argb);
FBL_API int fbl_set_ties(struct fbl_canvas *canvas, enum fbl_ties ties);
FBL_API int fbl_set_mode(struct fbl_canvas *canvas, enum fbl_mode mode);

/*
 * Lengths in pixels, alternately on and off; a list with an odd count is used twice. Each path
 * starts `phase` pixels into the pattern. A count of 0 means solid.
 */
FBL_API int fbl_set_dash(struct fbl_canvas *canvas, const uint32_t *lengths, size_t count,
			 uint32_t phase);

/* In pixels, whatever the transform. Up to 1, the pen draws thin lines. */
FBL_API int fbl_set_line_width(struct fbl_canvas *canvas, double pixels);

/* The same in 1/256 of a pixel: three pixels are FBL_FIXED(3), not 3. */
FBL_API int fbl_set_width(struct fbl_canvas *canvas, fbl_fixed width);

FBL_API int fbl_set_cap(struct fbl_canvas *canvas, enum fbl_cap cap);
FBL_API int fbl_set_join(struct fbl_canvas *canvas, enum fbl_join join);
FBL_API void fbl_set_antialias(struct fbl_canvas *canvas, bool on);
FBL_API int fbl_set_antialias_mode(struct fbl_canvas *canvas, enum fbl_antialias mode);

/*
 * For formats of under 8 bits a pixel; others ignore it. Any colour but black is drawn white, and
 * a pixel is painted wholly from half coverage or opacity up, and otherwise not at all.
 */
FBL_API int fbl_set_mono(struct fbl_canvas *canvas, bool on);

/* Ordered dithering of fills and blits, where the format lacks the colour. It overrides mono. */
FBL_API int fbl_set_dither(struct fbl_canvas *canvas, bool on);

/* Resets every setting above to its default. */
FBL_API void fbl_reset_pen(struct fbl_canvas *canvas);

/* Pushes the pen, the clip and the transform on a stack, and pops them. */
FBL_API int fbl_save(struct fbl_canvas *canvas);
FBL_API int fbl_restore(struct fbl_canvas *canvas);

FBL_END_DECLS

#endif
