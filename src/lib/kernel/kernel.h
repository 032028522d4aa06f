/* The loops that each instruction set has its own version of. */
#ifndef FBL_KERNEL_KERNEL_H
#define FBL_KERNEL_KERNEL_H

#include "lib/kernel/blit.h"
#include "lib/kernel/cell_copy.h"
#include "lib/kernel/fade.h"
#include "lib/kernel/fill.h"
#include "lib/kernel/scan/accumulator.h"
#include "lib/kernel/short_lines.h"
#include "lib/raster/transform.h"

/* The rows of a strip, and the bits of its words. */
#define FBL_STRIP 32

/*
 * One bit for each pixel, cut into strips along the major axis: pixel (major, minor) is bit
 * minor % 32 of words[origin + minor / 32 * pitch + major]. So a line's pixels fall in words
 * that lie side by side. There is a spare strip before the first, and one after the last,
 * and FBL_SHORT_LINE spare words end each.
 */
struct fbl_plane {
	ptrdiff_t origin, pitch;
};

/* Shallow lines have a plane of their own, which is the transpose of the steep ones'. */
enum fbl_plane_kind {
	FBL_SHALLOW_PLANE,
	FBL_STEEP_PLANE,
};

struct fbl_mask {
	uint32_t *words;
	struct fbl_plane planes[2];
};

static inline uint32_t *fbl_mask_word(const struct fbl_mask *mask, enum fbl_plane_kind kind,
				      int32_t major, int32_t strip)
{
	return mask->words + (mask->planes[kind].origin + strip * mask->planes[kind].pitch + major);
}

/* What the loops for a batch need. */
struct fbl_batch_context {
	const struct fbl_target *target;
	struct fbl_dda_setup setup;		   /* for `ties` */
	struct fbl_box clip;			   /* in drawing coordinates */
	struct fbl_window window;		   /* for `clip` */
	const struct fbl_short_table *short_table; /* or NULL */
};

/* What the planner weighs. Each is a cost where walking 16 pixels of a line costs 16. */
struct fbl_costs {
	uint32_t line;			     /* setting up a direct line */
	uint32_t short_line;		     /* all of a direct one from the table of offsets */
	uint32_t mask_line, mask_short_line; /* the same two, for the mask */
	uint32_t mark;			     /* marking 16 pixels of a line */
	uint32_t small_mark; /* the same on a small surface, where walks never wait */
	uint32_t write;	     /* writing out 16 pixels of a mask's area */
};

/* As `scripts/compare` finds them on x86-64, in ordinary RAM. */
#define FBL_TIMED_COSTS(marking, small_marking)                                     \
	{                                                                           \
		.line = 8, .short_line = 14, .mask_line = 32, .mask_short_line = 8, \
		.mark = (marking), .small_mark = (small_marking), .write = 4        \
	}

struct fbl_line_context;

struct fbl_kernel {
	const char *name;
	bool (*is_supported)(void); /* NULL if it always is */

	fbl_span_filler *fill, *xor_span; /* the second is not for 3 bytes */
	const struct fbl_scan_kernel *scan;

	/* Stores the pixels of a long span, or of any line if the target prefers fixed point. */
	void (*walk)(const struct fbl_target *target, const struct fbl_dda *dda, uint32_t pixel);

	/* The same for a line within the window, in the pen's colour. Returns 0. */
	int (*draw_one)(const struct fbl_line_context *context, int32_t x0, int32_t y0, int32_t x1,
			int32_t y1);

	/* The same for whole groups of any lines, with a pixel each. Returns how many it drew. */
	size_t (*draw)(const struct fbl_batch_context *context, const struct fbl_segment *lines,
		       const uint32_t *pixels, size_t count);

	struct fbl_costs costs;

	/* Sets the bits of the lines' pixels. */
	void (*mark)(const struct fbl_mask *mask, const struct fbl_dda *ddas, size_t count);

	/* Marks the short lines that are wholly visible. Lists and counts the others. */
	size_t (*mark_short)(const struct fbl_batch_context *context, const struct fbl_mask *mask,
			     const struct fbl_segment *lines, size_t count,
			     struct fbl_segment *others);

	/*
	 * Stores `pixel` at x of a row for each set bit x % 32 of words[x / 32 * pitch]. It may
	 * read and write back any of the 32 * `count` pixels.
	 */
	void (*expand)(uint8_t *row, const uint32_t *words, ptrdiff_t pitch, size_t count,
		       uint32_t pixel, size_t bytes);

	/* Both set the bits of `ones`, a word in memory's order. A row may overlap later ones. */
	void (*copy)(struct fbl_rows rows, uint32_t ones);
	void (*turn)(const struct fbl_turn *turn, uint32_t ones);

	/* These take `count` pixels of ARGB8888, side by side. */
	void (*blend_8888)(uint8_t *to, const uint8_t *from, size_t count, uint32_t padding);
	void (*copy_565)(uint8_t *to, const uint8_t *from, size_t count, bool big_endian);
	void (*blend_565)(uint8_t *to, const uint8_t *from, size_t count, bool big_endian);

	/* For rows of `length` bytes: whole pixels, and at least a vector. */
	void (*fade)(uint8_t *pixels, size_t length, size_t stride, int32_t rows,
		     const struct fbl_fade_lanes *fade);

	/* fbl_round_line() on each. */
	void (*round_lines)(const struct fbl_transform *transform, const float *ends, size_t count,
			    struct fbl_segment *out);

	/* For video memory: its stores bypass the cache, if the CPU has such. */
	fbl_cell_copier *send_cells;
};

#if defined(__aarch64__) || (defined(__arm__) && defined(__ARM_FP))
#define FBL_HAS_NEON
bool fbl_cpu_has_neon(void);
#endif

extern const struct fbl_kernel fbl_kernel_portable, fbl_kernel_avx2, fbl_kernel_avx512,
	fbl_kernel_neon;

/* The kernels that this CPU can run, best first. NULL past the last. */
const struct fbl_kernel *fbl_kernel_at(size_t index);

/* For kernels that have nothing better of their own. */
fbl_cell_copier fbl_send_cells_avx2;

/* ORs bit j of from[i] into bit i of to[j], for 32 by 32 bits. */
void fbl_transpose(const uint32_t *from, uint32_t *to);

#endif
