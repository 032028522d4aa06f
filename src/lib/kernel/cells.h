/*
 * A map of a surface with a bit for each cell: 64 bytes of one row. That is what write-combined
 * memory takes in one burst, so a picture is sent there in whole cells.
 */
#ifndef FBL_KERNEL_CELLS_H
#define FBL_KERNEL_CELLS_H

#include "lib/kernel/target.h"
#include "lib/raster/fixed.h"

#define FBL_CELL 64

/* A word holds 32 rows of one column, so a line sets a word or two in each column it crosses. */
struct fbl_cells {
	uint32_t *words; /* a cell is bit y % 32 of words[y / 32 * pitch + column] */
	size_t pitch;
	uint32_t bits;	       /* of a pixel */
	struct fbl_box bounds; /* of the pixels that were marked */
	struct fbl_box full;   /* pixels that are all marked; drawing there needs no more marks */
	int64_t uncounted;     /* about how many cells lines have crossed since the last count */
};

/* Starts empty. Returns false for lack of memory. */
bool fbl_cells_init(struct fbl_cells *cells, const struct fbl_surface *surface);
void fbl_cells_finish(struct fbl_cells *cells);

void fbl_cells_empty(struct fbl_cells *cells);
void fbl_cells_add(struct fbl_cells *cells, const struct fbl_cells *more);

/* Boxes must lie on the surface, and may be empty. */
void fbl_cells_mark_box(struct fbl_cells *cells, struct fbl_box box);

/* Marks the pixels of a box whose centres are within `reach` of a line, along each axis. */
void fbl_cells_mark_line(struct fbl_cells *cells, const struct fbl_box *within,
			 const struct fbl_vector ends[2], int64_t reach);

/*
 * Marks all within the bounds if one cell in `share` is marked. With enough marks, whole rows cost
 * less than marking further and then picking cells out one by one.
 */
void fbl_cells_fill_if_crowded(struct fbl_cells *cells, int64_t share);

/* Bit i tells whether this byte of row top + i is marked, as far as the end of that word. */
static inline uint32_t fbl_cells_rows(const struct fbl_cells *cells, size_t byte, int32_t top)
{
	return cells->words[(size_t)top / 32 * cells->pitch + byte / FBL_CELL] >> top % 32;
}

/* From pixels to columns of cells. */
static inline struct fbl_box fbl_cells_of(const struct fbl_cells *cells, struct fbl_box box)
{
	return (struct fbl_box){
		(int32_t)((uint32_t)box.x0 * cells->bits / (8 * FBL_CELL)), box.y0,
		(int32_t)((((uint32_t)box.x1 + 1) * cells->bits - 1) / (8 * FBL_CELL)), box.y1
	};
}

/* A block is 32 words side by side, and a strip is a row of blocks. These may hold marks. */
struct fbl_box fbl_cells_blocks(const struct fbl_cells *cells);

static inline uint32_t *fbl_cells_block(const struct fbl_cells *cells, int32_t block, int32_t strip)
{
	return cells->words + (size_t)strip * cells->pitch + (size_t)block * 32;
}

#endif
