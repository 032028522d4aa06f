/* Copying the cells that a map marks from one surface to a like one. */
#ifndef FBL_KERNEL_CELL_COPY_H
#define FBL_KERNEL_CELL_COPY_H

#include "lib/kernel/cells.h"

/* The marked cells of 32 rows. */
struct fbl_cell_strip {
	const struct fbl_surface *to, *from;
	ptrdiff_t left, right; /* no other bytes of a row are written */
	int32_t top;
	uint32_t rows;	       /* a bit for each that has marks */
	const uint32_t *words; /* a row's cell i is bit i % 32 of words[i / 32 * 32 + its number] */
	ptrdiff_t start, end;  /* the bytes of a row that those cover; two words of zeros follow */
};

typedef void fbl_cell_copier(const struct fbl_cell_strip *strip);

/*
 * Copies in ascending order, and each aligned 64 bytes of `to` once. It writes only the columns of
 * `limits`.
 */
void fbl_copy_marked(const struct fbl_cells *cells, const struct fbl_surface *to,
		     const struct fbl_surface *from, struct fbl_box limits,
		     fbl_cell_copier *copier);

/* The same within RAM, from a surface of stride 0. Both must have rows of whole cells. */
void fbl_erase_marked(const struct fbl_cells *cells, const struct fbl_surface *to,
		      const struct fbl_surface *background);

void fbl_copy_cropped_cell(const struct fbl_cell_strip *strip, int32_t y, ptrdiff_t at);

/* The body of each copier. `copy_cell` stores one whole cell at an aligned address. */
static FBL_INLINE void fbl_copy_cell_strip(const struct fbl_cell_strip *strip,
					   void (*copy_cell)(uint8_t *to, const uint8_t *from))
{
	const struct fbl_surface target = *strip->to, source = *strip->from;
	const ptrdiff_t left = strip->left, last = strip->right - FBL_CELL;

	for (uint32_t rows = strip->rows; rows; rows &= rows - 1) {
		const int32_t y = strip->top + __builtin_ctz(rows);
		const uint32_t *words = strip->words + __builtin_ctz(rows);
		uint8_t *const to = fbl_surface_row(&target, y);
		const uint8_t *const from = fbl_surface_row(&source, y);
		const ptrdiff_t skew = (ptrdiff_t)((uintptr_t)to % FBL_CELL);
		uint64_t carry = 0;

		/* If a row is not aligned, each marked cell lies across two of the row's own. */
		for (ptrdiff_t start = strip->start - skew; start < strip->end;
		     start += 64 * FBL_CELL, words += 64) {
			const uint64_t marked = words[0] | (uint64_t)words[32] << 32;

			for (uint64_t bits = skew ? marked | marked << 1 | carry : marked; bits;
			     bits &= bits - 1) {
				const ptrdiff_t at =
					start + (ptrdiff_t)__builtin_ctzll(bits) * FBL_CELL;

				if (__builtin_expect(at >= left && at <= last, true))
					copy_cell(to + at, from + at);
				else
					fbl_copy_cropped_cell(strip, y, at);
			}
			carry = marked >> 63;
		}
	}
}

#endif
