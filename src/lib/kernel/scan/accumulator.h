/*
 * The span accumulator: a sink that unites the spans of a shape's pieces, and then paints them.
 * It takes 16 rows of samples at a time, a row to each lane. With anti-aliasing those make one row
 * of pixels. The plain scan converter in raster/fill feeds it, and so does the vector one here.
 * The headers beside this one hold the loops, written once for any vector width; each
 * arch/NAME_scan.c supplies the few operations in vectors.h, and includes them.
 */
#ifndef FBL_KERNEL_SCAN_ACCUMULATOR_H
#define FBL_KERNEL_SCAN_ACCUMULATOR_H

#include "lib/kernel/scratch.h"
#include "lib/pixel/rop.h"
#include "lib/raster/fill/fill.h"
#include "util/array.h"

/* The pixels of a row that are blended together. */
#define FBL_BLOCK 8

/* A polygon with more crossings than this in a row of samples goes to the plain scan converter. */
#define FBL_MAX_CROSSINGS 32

/* The vector scan converter's arithmetic holds for points within this of a tile's corner. */
#define FBL_REACH (INT64_C(1) << 29)

/* A tile has at most this many entries of 16 rows. */
#define FBL_MAX_ENTRIES 512

/*
 * A range of columns in each lane. Its start is stored as INT16_MAX less the column, so that zeros
 * mean empty, and a maximum widens it on either side.
 */
struct fbl_stored_span {
	int16_t inverse_left[FBL_SAMPLES], right[FBL_SAMPLES];
};

/* The same for each row of the piece being scanned, and for 16 spare rows. */
struct fbl_open_rows {
	int16_t *inverse_left, *right;
};

/* A bit for each sample of a block of pixels, in whatever order suits the instruction set. */
struct fbl_block_bits {
	uint64_t words[FBL_BLOCK * FBL_SAMPLES * FBL_SAMPLES / 64];
};

/* The first and last pixel of a span. */
struct fbl_extent {
	int32_t first, last;
};

/* A row's spans other than its latest. They are listed until there are many, then kept as bits. */
struct fbl_older_spans {
	uint32_t count, list;	  /* lists link by index plus one, so 0 ends a list */
	struct fbl_extent extent; /* of the bits */
};

struct fbl_listed_span {
	struct fbl_stored_span span;
	uint32_t next;
};

/* Where a polygon's edges cross a row, sorted in each lane. Column c is stored as c + 1. */
struct fbl_row_crossings {
	int16_t columns[FBL_MAX_CROSSINGS][FBL_SAMPLES];
	int16_t counts[FBL_SAMPLES]; /* two are used, and the rest keeps the alignment */
};

/* What is kept from one shape to the next. Start from zeros. */
struct fbl_scan_memory {
	struct fbl_scratch zeros; /* each user leaves it all zeros again */
	ARRAY_OF(struct fbl_listed_span) spans;
};

/* Where to paint. Blocks may rewrite, unchanged, the pixels of a row as far as `last_x`. */
struct fbl_paint_target {
	const struct fbl_target *target;
	const struct fbl_rop *rop;
	int32_t last_x;
};

/* The clip of its sink is one tile. Rows and columns count from the tile's corner. */
struct fbl_accumulator {
	struct fbl_sink sink;
	struct fbl_paint_target paint;
	struct fbl_scan_memory *memory;
	bool is_near; /* the whole shape is well within FBL_REACH */

	int shift;		  /* log2 of the distance between samples */
	struct fbl_vector origin; /* of the first sample */
	ptrdiff_t corner;	  /* the position of the first pixel */
	int32_t columns, rows;	  /* of samples */

	struct fbl_alpha_mask alpha; /* for Wu's lines, in place of all below */

	struct fbl_open_rows open,
		second; /* the second for a sector, or the right side of a ring */

	/* These have an entry for each 16 rows of samples. */
	struct fbl_stored_span *latest;
	struct fbl_older_spans *older;
	struct fbl_row_crossings *crossings; /* for a polygon only */
	int32_t first, end;		     /* the entries in use */

	size_t blocks;			 /* in a row */
	struct fbl_block_bits *bits;	 /* for one row */
	struct fbl_block_bits *all_bits; /* for every row; NULL until one needs them */
};

struct fbl_scan_kernel {
	/* NULL for a CPU with no vector unit, where the plain one does less work. */
	const struct fbl_converter *converter;

	/* For the accumulator's sink. */
	void (*scanlines)(struct fbl_sink *sink, const struct fbl_scanlines *group);
	bool (*has_all)(const struct fbl_sink *sink, const struct fbl_area *area);

	/* Paints the spans that have been gathered. */
	void (*paint_spans)(struct fbl_accumulator *acc);

	/* Paints a mask, and clears it. */
	void (*paint_alpha)(const struct fbl_paint_target *paint,
			    const struct fbl_alpha_mask *mask);

	/* Paints a box through rows of coverage from 0 to 255. */
	void (*paint_coverage)(const struct fbl_paint_target *paint, struct fbl_box box,
			       const uint8_t *coverage, size_t stride);
};

extern const struct fbl_scan_kernel fbl_scan_portable, fbl_scan_avx2, fbl_scan_neon;

/*
 * Draws a job, tile by tile. Set `sink`, `paint` and `memory` first; the sink must paint whole
 * pixels on the same target.
 */
void fbl_accumulate(struct fbl_accumulator *acc, const struct fbl_job *job);

void fbl_scan_release(struct fbl_scan_memory *memory);

#endif
