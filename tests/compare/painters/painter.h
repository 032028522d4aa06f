/*
 * Other libraries drawing the stroke workloads, in XRGB8888 memory without row padding. Each sets
 * its pen only when that changes, keeps its objects between calls, and caches its glyphs.
 */
#ifndef TESTS_COMPARE_PAINTERS_PAINTER_H
#define TESTS_COMPARE_PAINTERS_PAINTER_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

#include "cli/bench/strokes.h"

#define FONT_FAMILY "DejaVu Sans"
#define FONT_FILE "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

/* The font size at which capitals are `size` pixels high, as fbline's are. */
static inline double font_size(int32_t size)
{
	return size / 0.729;
}

/* The peers count from a pixel's corner, and fbline from its centre. */
static inline double from_fixed(int32_t coordinate)
{
	return (double)coordinate / FBL_ONE + 0.5;
}

struct painter {
	const char *name;
	void *(*open)(uint8_t *pixels, int32_t width, int32_t height);
	void (*draw)(void *context, const struct figure *figure,
		     const struct fbl_fixed_point *points);
	void (*close)(void *context);
};

extern const struct painter painter_cairo, painter_agg, painter_qt;

FBL_END_DECLS

#endif
