/* The vector scan converter in plain C, whose short loops compilers turn into vector code. */
#include "lib/kernel/scan/table.h"

SIMD i16v min16(i16v a, i16v b)
{
	for (int32_t i = 0; i < PART_LANES; i++)
		a[i] = (int16_t)(a[i] < b[i] ? a[i] : b[i]);
	return a;
}

SIMD i16v max16(i16v a, i16v b)
{
	for (int32_t i = 0; i < PART_LANES; i++)
		a[i] = (int16_t)(a[i] > b[i] ? a[i] : b[i]);
	return a;
}

SIMD int32_t highest(i16v not_negative)
{
	int16_t most = 0;

	for (int32_t i = 0; i < PART_LANES; i++)
		most = (int16_t)(most > not_negative[i] ? most : not_negative[i]);
	return most;
}

SIMD bool any(i16v mask)
{
	return ((u64v)mask)[0] | ((u64v)mask)[1];
}

SIMD i16v narrow(i32v first, i32v second)
{
	const i16v low = (i16v)(((u32v)first & 0xffff) | (u32v)second << 16);
	const i16v high = (i16v)((u32v)first >> 16 | ((u32v)second & 0xffff0000));

	return (low | low >> 15 | (high > 0)) & (i16v)((u16v)(high >= 0) >> 1);
}

SIMD i32v lanes_of(int32_t i)
{
	return (i32v){ 0, 2, 4, 6 } + (i / 2 * PART_LANES + (i % 2 == LITTLE));
}

/* For each column of a block, a byte for each pixel: how many of its samples lie before that. */
#define BEFORE(x, i) (UINT64_C(0x0010101010101010) >> (56 - 8 * (x)) | (uint64_t)(i) << 8 * (x))
#define FOUR(x, i) BEFORE(x, i), BEFORE(x, (i) + 1), BEFORE(x, (i) + 2), BEFORE(x, (i) + 3)
#define PIXEL(x) FOUR(x, 0), FOUR(x, 4), FOUR(x, 8), FOUR(x, 12)

static const uint64_t samples_before[] = { PIXEL(0), PIXEL(1), PIXEL(2), PIXEL(3),     PIXEL(4),
					   PIXEL(5), PIXEL(6), PIXEL(7), BEFORE(7, 16) };

/* Eight lanes add up to no more than a byte holds. */
SIMD fbl_u16x8 count_samples(const struct span *span, int32_t column)
{
	const i16v most = splat16(FBL_BLOCK * FBL_SAMPLES);
	fbl_u16x8 counts = { 0 };

	FOR_EACH (part, PARTS) {
		i16v right = min16(max16(span->right[part] - splat16(column), splat16(0)), most);
		i16v left = min16(max16(span->left[part] - splat16(column), splat16(0)), right);
		uint64_t sums = 0;

		/* Loading a lane takes less than extracting it. */
		__asm__("" : "+m"(left), "+m"(right));
		FOR_EACH (i, PART_LANES)
			sums += samples_before[(uint16_t)right[i]] -
				samples_before[(uint16_t)left[i]];
		sums = htole64(sums);
		counts += load_coverage((const uint8_t *)&sums);
	}
	return counts;
}

/* Each four pixels have a word in a lane. */
SIMD void set_bits(struct fbl_block_bits *row, const struct span *span, int32_t first, int32_t last)
{
	uint64_t *const words = (uint64_t *)row;
	int16_t left[FBL_SAMPLES], right[FBL_SAMPLES];

	(void)first;
	(void)last;
	memcpy(left, span->left, sizeof(left));
	memcpy(right, span->right, sizeof(right));
	for (size_t i = 0; i < FBL_SAMPLES; i++) {
		if (left[i] >= right[i])
			continue;

		const size_t from = (size_t)left[i], to = (size_t)right[i] - 1;
		uint64_t bits = UINT64_MAX << from % 64;

		for (size_t word = from / 64; word < to / 64; word++, bits = UINT64_MAX)
			words[word * FBL_SAMPLES + i] |= bits;
		words[to / 64 * FBL_SAMPLES + i] |= bits & UINT64_MAX >> (63 - to % 64);
	}
}

/* The bits that are set in each quarter of 16 words. */
SIMD uint64_t count_quarters(const uint64_t *words)
{
	u64v sums = { 0 };

	FOR_EACH (i, FBL_SAMPLES / 2) {
		u64v bits = ((const u64v *)words)[i];

		bits -= bits >> 1 & 0x5555555555555555;
		bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
		sums += (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
	}

	const uint64_t bytes = sums[0] + sums[1];

	return (bytes & 0x00ff00ff00ff00ff) + (bytes >> 8 & 0x00ff00ff00ff00ff);
}

SIMD fbl_u16x8 count_bits(const struct fbl_block_bits *block)
{
	const uint64_t halves[] = { count_quarters(block->words),
				    count_quarters(block->words + FBL_SAMPLES) };
	fbl_u16x8 counts = { 0 };

	FOR_EACH (x, FBL_BLOCK)
		counts[x] = (uint16_t)(halves[x / 4] >> x % 4 * 16);
	return counts;
}

/* Four of the values, from number i. */
SIMD u16v each_twice(fbl_u16x8 v, int32_t i)
{
	return (u16v){ v[i], v[i], v[i + 1], v[i + 1], v[i + 2], v[i + 2], v[i + 3], v[i + 3] };
}

SIMD void blend_bytes(uint8_t *at, fbl_u16x8 coverage, fbl_u16x8 weights, uint32_t channels,
		      uint32_t padding)
{
	const u16v color = (u16v)((u32v){ 0 } + htole32(channels));

	FOR_EACH (i, 2) {
		const u16v old = ((u16v *)at)[i], twice = each_twice(weights, 4 * i),
			   rest = twice ^ 255;
		const u16v mixed = over_255((color & 255) * twice + (old & 255) * rest) |
				   over_255((color >> 8) * twice + (old >> 8) * rest) << 8;

		((u32v *)at)[i] = (u32v)mixed | ((u32v)((i16v)each_twice(coverage, 4 * i) > 0) &
						 htole32(padding));
	}
}

const struct fbl_scan_kernel fbl_scan_portable = SCAN_KERNEL;
