/* Types and limits that the rest of the API shares. */
#ifndef FBLINE_TYPES_H
#define FBLINE_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define FBL_BEGIN_DECLS extern "C" {
#define FBL_END_DECLS }
#else
#define FBL_BEGIN_DECLS
#define FBL_END_DECLS
#endif

#define FBL_API __attribute__((visibility("default")))

#define FBL_VERSION "1.2.0"

/* The widest and tallest canvas, in pixels. */
#define FBL_MAX_SIDE 32767

/* Fixed-point lengths, coordinates and angles count in 1/256 of a pixel or of a degree. */
typedef int32_t fbl_fixed;
#define FBL_FIXED_BITS 8
#define FBL_ONE (1 << FBL_FIXED_BITS)

/* The nearest fbl_fixed to a whole or fractional number within 2^23 of zero. Halves round up. */
#define FBL_FIXED(number) \
	((fbl_fixed)((int64_t)((double)(number)*FBL_ONE + 2147483648.5) - 2147483648))

struct fbl_canvas;

/* The origin is the top left pixel, and y grows downwards. */
struct fbl_point {
	int32_t x, y;
};

/* A whole number, such as FBL_FIXED(3), is the centre of that pixel. */
struct fbl_fixed_point {
	fbl_fixed x, y;
};

struct fbl_segment {
	int32_t x0, y0, x1, y1;
};

struct fbl_rect {
	int32_t x, y, width, height;
};

#endif
