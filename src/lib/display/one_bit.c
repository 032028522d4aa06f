/* A canvas of one bit on a device with wider pixels, between whose pictures these convert. */
#include "lib/display/display.h"
#include "lib/pixel/rop.h"

void fbl_one_bit_widen(const struct fbl_display *display)
{
	struct fbl_damage *from = fbl_canvas_damage(display->canvas), *to = fbl_outgoing(display);
	const struct fbl_box box = fbl_box_union(from->drawn.bounds, from->erased.bounds);
	const uint32_t pixels[] = { fbl_pack(display->layout, 0xff000000),
				    fbl_pack(display->layout, 0xffffffff) };

	for (int32_t y = box.y0; y <= box.y1; y++) {
		struct fbl_box changed = FBL_EMPTY_BOX;

		for (int32_t x = box.x0; x <= box.x1; x++) {
			const uint32_t pixel = pixels[fbl_surface_get(&from->picture, x, y)];

			if (pixel != fbl_surface_get(&to->picture, x, y)) {
				fbl_surface_put(&to->picture, x, y, pixel);
				changed = fbl_box_union(changed, (struct fbl_box){ x, y, x, y });
			}
		}
		fbl_cells_mark_box(&to->drawn, changed);
	}
	if (display->is_shared)
		fbl_cells_mark_box(&to->erased, from->erased.bounds);
	fbl_damage_take(from, NULL, 0);
}

void fbl_one_bit_narrow(const struct fbl_display *display, const struct fbl_surface *bits,
			const struct fbl_surface *wide)
{
	const bool is_mono = display->quirks & FBL_QUIRK_MONO;

	for (int32_t y = 0; y < bits->height; y++) {
		for (int32_t x = 0; x < bits->width; x++) {
			const uint32_t argb =
				fbl_unpack(display->layout, fbl_surface_get(wide, x, y));

			fbl_surface_put(bits, x, y,
					fbl_grey_of(is_mono ? fbl_mono(argb) : argb) >> 7);
		}
	}
}
