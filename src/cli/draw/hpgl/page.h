/* A recorded page: its shapes in plotter units, with y upward, independent of any canvas. */
#ifndef FBL_CLI_DRAW_HPGL_PAGE_H
#define FBL_CLI_DRAW_HPGL_PAGE_H

#include <stdint.h>

#include "cli/draw/hpgl/geometry.h"
#include "util/array.h"

#define HPGL_MAX_DASHES 20
#define HPGL_WHITE 0xffffff
#define HPGL_NO_MEMORY "out of memory"

/* Lengths on, off, on, ... With none, a line is solid. */
struct hpgl_dashes {
	double lengths[HPGL_MAX_DASHES];
	size_t count;
};

enum hpgl_fill_kind {
	HPGL_FILL_SOLID,
	HPGL_FILL_HATCH,
	HPGL_FILL_CROSS_HATCH,
	HPGL_FILL_SHADE,
};

struct hpgl_fill {
	enum hpgl_fill_kind kind;
	double spacing;	      /* of hatch lines */
	struct vec direction; /* of hatch lines, one unit long */
	double shade;	      /* from 0 to 1 */
};

struct hpgl_style {
	uint32_t color; /* 0xRRGGBB, as on white paper */
	bool erases;	/* its fills are opaque white, and erase */
	double width;	/* 0 for the thinnest line */
	struct hpgl_dashes dashes;
	struct hpgl_fill fill;
};

struct hpgl_range {
	uint32_t first, count;
};

enum hpgl_shape_kind {
	HPGL_SHAPE_LINES, /* in the style's line type */
	HPGL_SHAPE_SOLID_LINES,
	HPGL_SHAPE_GLYPH,
	HPGL_SHAPE_EVEN_ODD_FILL,
	HPGL_SHAPE_NONZERO_FILL,
};

struct hpgl_shape {
	enum hpgl_shape_kind kind;
	uint32_t style;
	uint32_t line; /* of the file */
	struct hpgl_range contours;

	/* Of a glyph: */
	uint32_t label;
	struct vec origin;
	struct vec cell; /* a capital's extent along x and y, or zeros if it is oblique */
};

/* An enlargement about a fixed point. */
struct hpgl_growth {
	struct vec anchor;
	double factor;
};

/* Characters that follow one another with no move between them, and so must stay together. */
struct hpgl_label {
	struct box box;
	double height;		   /* of its tallest capital */
	bool marks_point;	   /* it is a symbol, whose centre must not move */
	struct hpgl_growth growth; /* set when the page is fitted to a canvas */
};

struct hpgl_page {
	ARRAY_OF(struct vec) points;
	ARRAY_OF(struct hpgl_range) contours;
	ARRAY_OF(struct hpgl_shape) shapes;
	ARRAY_OF(struct hpgl_style) styles;
	ARRAY_OF(struct hpgl_label) labels;
	struct box bounds; /* of all shapes, including pen widths */
	uint64_t drawn[4]; /* the amount drawn at each RO angle, to find which way is up */

	/* Of the whole plot: */
	size_t source_size; /* in bytes, which bounds the work of painting */
	size_t page_count;
	bool is_cut_off;
};

#endif
