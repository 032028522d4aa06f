/* The kernel for any CPU. */
#include "lib/kernel/kernel.h"

static void mark(const struct fbl_mask *mask, const struct fbl_dda *ddas, size_t count)
{
	for (const struct fbl_dda *dda = ddas; dda < ddas + count; dda++) {
		struct fbl_mask_line line = fbl_mask_line_of(mask, dda);

		for (ptrdiff_t i = line.first; i < line.first + line.count; i++) {
			line.words[i + (ptrdiff_t)(line.minor >> 37) * line.pitch] |=
				1U << (line.minor >> 32 & 31);
			line.minor += line.slope;
		}
	}
}

/* Compilers vectorise these two loops with the baseline instruction set. */
static FBL_INLINE void mark_bitmap(uint32_t *words, ptrdiff_t pitch,
				   const struct fbl_short_bitmap *bitmap, uint32_t shift)
{
#pragma GCC unroll 4
	for (ptrdiff_t i = 0; i < FBL_SHORT_LINE; i++)
		words[i] |= (uint32_t)bitmap->rows[i] << shift;
#pragma GCC unroll 4
	for (ptrdiff_t i = 0; i < FBL_SHORT_LINE; i++)
		words[pitch + i] |= (uint32_t)(bitmap->rows[i] >> 1) >> (31 - shift);
}

static size_t mark_short(const struct fbl_short_context *context, const struct fbl_segment *lines,
			 size_t count, struct fbl_segment *others)
{
	return fbl_mark_short_lines(context, lines, count, others, mark_bitmap);
}

/* Swaps the two off-diagonal quarters of the block, then those of each quarter, and so on. */
void fbl_transpose_portable(const uint32_t *from, uint32_t *to)
{
	uint32_t block[FBL_STRIP];
	uint32_t low = 0xffff;

	memcpy(block, from, sizeof(block));
#pragma GCC unroll 5
	for (uint32_t size = FBL_STRIP / 2; size > 0; size /= 2) {
		for (uint32_t first = 0; first < FBL_STRIP; first += 2 * size) {
			for (uint32_t i = first; i < first + size; i++) {
				const uint32_t differ = (block[i] >> size ^ block[i + size]) & low;

				block[i] ^= differ << size;
				block[i + size] ^= differ;
			}
		}
		low ^= low << size / 2;
	}
	for (size_t i = 0; i < FBL_STRIP; i++)
		to[i] |= block[i];
}

/* Volatile keeps the stores in order, and keeps the compiler from calling memcpy(). */
static FBL_INLINE void send_cell(uint8_t *to, const uint8_t *from)
{
	typedef uint64_t chunk __attribute__((vector_size(16), may_alias));

#pragma GCC unroll 4
	for (size_t i = 0; i < FBL_CELL; i += sizeof(chunk)) {
		chunk bytes;

		memcpy(&bytes, from + i, sizeof(bytes));
		*(volatile chunk *)(to + i) = bytes;
	}
}

static void send_cells(const struct fbl_cell_strip *strip)
{
	fbl_copy_cell_strip(strip, send_cell);
}

/* A prefetch starts each fetch sooner than its store would. */
static FBL_INLINE void copy_cell(uint8_t *to, const uint8_t *from)
{
	__builtin_prefetch(to, 1);
	memcpy(to, from, FBL_CELL);
}

void fbl_copy_cells_portable(const struct fbl_cell_strip *strip)
{
	fbl_copy_cell_strip(strip, copy_cell);
}

const struct fbl_kernel fbl_kernel_portable = {
	.name = "portable",
	.fill = fbl_fill_span,
	.xor_span = fbl_xor_span,
	.scan = &fbl_scan_portable,
	.blit = &fbl_blit_portable,
	.walk = fbl_walk_portable,
	.walk_length = FBL_PORTABLE_WALK_LENGTH,
	.costs = FBL_TIMED_COSTS(24),
	.mark = mark,
	.mark_short = mark_short,
	.transpose = fbl_transpose_portable,
	.expand = fbl_expand_portable,
	.copy_cells = fbl_copy_cells_portable,
	.send_cells = send_cells,
};
