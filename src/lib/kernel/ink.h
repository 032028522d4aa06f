/* The hot loops for styled drawing on whole-byte pixels: dashes, XOR, blending, Wu's lines. */
#ifndef FBL_KERNEL_INK_H
#define FBL_KERNEL_INK_H

#include "lib/kernel/walk.h"
#include "lib/raster/crossing.h"
#include "lib/raster/dash.h"

enum fbl_ink_kind {
	FBL_INK_NONE, /* no loop here serves this format and mode */
	FBL_INK_STORE,
	FBL_INK_FLIP,
	FBL_INK_BLEND,
};

/* A pen's colour and mode, ready for one format. */
struct fbl_ink {
	enum fbl_ink_kind kind; /* for whole pixels */
	uint32_t pixel;		/* to store, or the bits to flip */

	/* Mixing serves 5-6-5 pixels, and those whose every byte is a channel or padding. */
	bool mixes;
	bool swapped;	   /* a 5-6-5 pixel is big-endian */
	uint32_t channels; /* the colour in 8-bit channels, in the pixel's order */
	uint32_t opacity;  /* at full coverage */
	uint32_t padding;
};

/* These three need a kind. The first paints `count` pixels rightwards. */
void fbl_ink_span(const struct fbl_view *view, const struct fbl_ink *ink, int32_t x, int32_t y,
		  int32_t count);
void fbl_ink_run(const struct fbl_view *view, const struct fbl_ink *ink, const struct fbl_run *run,
		 struct fbl_dash_cursor dash);

/* For a line that needs no clipping. */
void fbl_ink_line(const struct fbl_target *target, const struct fbl_ink *ink,
		  const struct fbl_walker *walker, int32_t count, const struct fbl_dashes *dashes);

/* These two need an ink that mixes. The line's ends must be on whole pixels. */
void fbl_ink_partial(const struct fbl_view *view, const struct fbl_ink *ink, int32_t x, int32_t y,
		     uint32_t coverage);
void fbl_ink_wu(const struct fbl_view *view, const struct fbl_ink *ink,
		const struct fbl_slant *slant, const struct fbl_crossings *crossings,
		struct fbl_dash_cursor dash);

#endif
