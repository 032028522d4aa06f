#include "lib/kernel/cell_copy.h"

#include "lib/kernel/kernel.h"

#define MAX_BLOCKS (4 * FBL_MAX_SIDE / FBL_CELL / FBL_STRIP + 1)

void fbl_copy_cropped_cell(const struct fbl_cell_strip *strip, int32_t y, ptrdiff_t at)
{
	const int64_t first = fbl_max64(at, strip->left),
		      end = fbl_min64(at + FBL_CELL, strip->right);

	if (first < end)
		memcpy(fbl_surface_row(strip->to, y) + first,
		       fbl_surface_row(strip->from, y) + first, (size_t)(end - first));
}

/* Returns the rows that have marks. */
static uint32_t transpose_block(const uint32_t *block, uint32_t *by_row)
{
	uint32_t rows = 0;

#pragma GCC unroll 8
	for (size_t i = 0; i < FBL_STRIP; i++) {
		rows |= block[i];
		by_row[i] = 0;
	}
	if (rows)
		fbl_transpose(block, by_row);
	return rows;
}

void fbl_copy_marked(const struct fbl_cells *cells, const struct fbl_surface *to,
		     const struct fbl_surface *from, struct fbl_box limits, fbl_cell_copier *copier)
{
	const struct fbl_box blocks = fbl_cells_blocks(cells);
	uint32_t by_row[MAX_BLOCKS + 2][FBL_STRIP];
	struct fbl_cell_strip strip = { .to = to,
					.from = from,
					.left = (ptrdiff_t)((size_t)limits.x0 * to->bits / 8),
					.right = (ptrdiff_t)fbl_row_bytes(limits.x1 + 1, to->bits),
					.words = (const uint32_t *)by_row,
					.start = (ptrdiff_t)blocks.x0 * FBL_STRIP * FBL_CELL,
					.end = (ptrdiff_t)(blocks.x1 + 1) * FBL_STRIP * FBL_CELL };

	memset(by_row + (blocks.x1 + 1 - blocks.x0), 0, 2 * sizeof(*by_row));
	for (int32_t y = blocks.y0; y <= blocks.y1; y++) {
		strip.top = y * FBL_STRIP;
		strip.rows = 0;
		for (int32_t x = blocks.x0; x <= blocks.x1; x++)
			strip.rows |= transpose_block(fbl_cells_block(cells, x, y),
						      by_row[x - blocks.x0]);
		copier(&strip);
	}
}

/* RAM takes cells in any order, so this follows the map's columns and needs no transpose. */
static void erase_block(const uint32_t *block, uint8_t *to, size_t stride, const uint8_t *from)
{
	uint32_t columns = 0;

#pragma GCC unroll 32
	for (size_t i = 0; i < FBL_STRIP; i++)
		columns |= (uint32_t)(block[i] != 0) << i;
	for (; columns; columns &= columns - 1) {
		const size_t column = (size_t)__builtin_ctz(columns), at = column * FBL_CELL;
		uint8_t cell[FBL_CELL];

		memcpy(cell, from + at, FBL_CELL);
		for (uint32_t rows = block[column]; rows; rows &= rows - 1)
			memcpy(to + (size_t)__builtin_ctz(rows) * stride + at, cell, FBL_CELL);
	}
}

void fbl_erase_marked(const struct fbl_cells *cells, const struct fbl_surface *to,
		      const struct fbl_surface *background)
{
	const struct fbl_box blocks = fbl_cells_blocks(cells);

	/* Whole rows are filled faster than most of their cells one by one. */
	if (2 * fbl_box_area(cells->full) > fbl_box_area(cells->bounds)) {
		fbl_copy_box(to, background, cells->bounds);
		return;
	}

	/* The bottom rows were sent last, so they are the likeliest to be in cache. */
	for (int32_t y = blocks.y1; y >= blocks.y0; y--) {
		for (int32_t x = blocks.x0; x <= blocks.x1; x++) {
			const size_t at = (size_t)x * FBL_STRIP * FBL_CELL;

			erase_block(fbl_cells_block(cells, x, y),
				    fbl_surface_row(to, y * FBL_STRIP) + at, to->stride,
				    background->pixels + at);
		}
	}
}
