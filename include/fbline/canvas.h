/* A canvas is pixel memory with a pen. One thread at a time may use it. */
#ifndef FBLINE_CANVAS_H
#define FBLINE_CANVAS_H

#include <fbline/format.h>

FBL_BEGIN_DECLS

/* Draws in the caller's RAM, which is neither cleared nor copied. `stride` is in bytes. */
FBL_API int fbl_canvas_wrap(struct fbl_canvas **out, void *pixels, int32_t width, int32_t height,
			    size_t stride, uint32_t fourcc);

/* The same for a layout that has no fourcc. */
FBL_API int fbl_canvas_wrap_layout(struct fbl_canvas **out, void *pixels, int32_t width,
				   int32_t height, size_t stride, const struct fbl_layout *layout);

/* Allocates the pixel memory, which starts opaque black. */
FBL_API int fbl_canvas_create(struct fbl_canvas **out, int32_t width, int32_t height,
			      uint32_t fourcc);

/* Accepts NULL. */
FBL_API void fbl_canvas_destroy(struct fbl_canvas *canvas);

/* The pixels that drawing calls see: rotation by 90 or 270 degrees swaps width and height. */
FBL_API int32_t fbl_canvas_width(const struct fbl_canvas *canvas);
FBL_API int32_t fbl_canvas_height(const struct fbl_canvas *canvas);

/* The size of the buffer and of its dumps, regardless of rotation. Either pointer may be NULL. */
FBL_API void fbl_canvas_buffer_size(const struct fbl_canvas *canvas, int32_t *width,
				    int32_t *height);

/* The format's fourcc, or 0 if it has none. */
FBL_API uint32_t fbl_canvas_format(const struct fbl_canvas *canvas);
FBL_API const struct fbl_layout *fbl_canvas_layout(const struct fbl_canvas *canvas);

/* The canvas's memory. It fails for the canvas of a DRM or fbdev display. */
FBL_API int fbl_canvas_pixels(const struct fbl_canvas *canvas, void **pixels, size_t *stride);

/* Rotates later drawing clockwise by 0, 90, 180 or 270 degrees. Removes the clip. */
FBL_API int fbl_set_rotation(struct fbl_canvas *canvas, int32_t degrees);

/* Clips drawing to a rectangle of pixels, which may lie off the canvas. NULL: no clip. */
FBL_API int fbl_set_clip(struct fbl_canvas *canvas, const struct fbl_rect *rect);

/* Lets large batches use up to `count` threads, the caller's included; 0 is one per CPU. */
FBL_API int fbl_set_threads(struct fbl_canvas *canvas, unsigned count);

/* The raw dump is the buffer's rows, top first, with no row padding and unused bits zero. */
FBL_API size_t fbl_dump_size(const struct fbl_canvas *canvas);
FBL_API int fbl_dump(const struct fbl_canvas *canvas, void *out, size_t size);

/* zlib's CRC-32 of the raw dump. */
FBL_API int fbl_checksum(const struct fbl_canvas *canvas, uint32_t *out);

/*
 * For a program that sends the picture to a panel itself: stores up to `capacity` rectangles that
 * hold every pixel that differs from the picture at the previous call. They are in the buffer's
 * coordinates and may overlap. The first call gives the whole buffer, and keeps a copy of it.
 */
FBL_API int fbl_canvas_changes(struct fbl_canvas *canvas, struct fbl_rect *rects, size_t capacity,
			       size_t *count);

/*
 * Row `y` of the buffer as 0xAARRGGBB, premultiplied, so as it looks over black. Size `argb` by
 * fbl_canvas_buffer_size(): at a rotation of 90 or 270, fbl_canvas_width() may be too little.
 */
FBL_API int fbl_read_row(const struct fbl_canvas *canvas, int32_t y, uint32_t *argb);

/* Saves the buffer as a binary PPM file, as it looks over black. A failure may leave part of it. */
FBL_API int fbl_write_ppm(const struct fbl_canvas *canvas, const char *path);

FBL_END_DECLS

#endif
