#include "lib/canvas/damage.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "lib/kernel/kernel.h"

#define HUGE_PAGE (2 << 20)

/*
 * A steep line touches a row for each pixel. Rows an odd number of cells apart spread over every
 * set of a cache, and huge pages spare a TLB miss for each. A spare row holds the background.
 */
static bool allocate_picture(struct fbl_surface *picture)
{
	const size_t cells = (fbl_row_bytes(picture->width, picture->bits) - 1) / FBL_CELL + 1;
	const uint64_t size = (uint64_t)(cells | 1) * FBL_CELL * ((size_t)picture->height + 1);
	void *pixels;

	picture->stride = (cells | 1) * FBL_CELL;
	if (size != (size_t)size ||
	    posix_memalign(&pixels, size < HUGE_PAGE ? FBL_CELL : HUGE_PAGE, (size_t)size))
		return false;
	if (size >= HUGE_PAGE)
		madvise(pixels, (size_t)size, MADV_HUGEPAGE);
	picture->pixels = memset(pixels, 0, (size_t)size);
	return true;
}

struct fbl_damage *fbl_damage_create(const struct fbl_surface *like)
{
	struct fbl_damage *damage = calloc(1, sizeof(*damage));

	if (!damage)
		return NULL;
	damage->picture = *like;
	damage->picture.pixels = NULL;
	if (!allocate_picture(&damage->picture) || !fbl_cells_init(&damage->drawn, like) ||
	    !fbl_cells_init(&damage->sent, like) || !fbl_cells_init(&damage->erased, like)) {
		fbl_damage_destroy(damage);
		return NULL;
	}
	damage->background = *like;
	damage->background.pixels = fbl_surface_row(&damage->picture, like->height);
	damage->background.stride = 0;
	fbl_cells_mark_box(&damage->sent, fbl_surface_box(like));
	return damage;
}

void fbl_damage_destroy(struct fbl_damage *damage)
{
	if (!damage)
		return;
	fbl_cells_finish(&damage->drawn);
	fbl_cells_finish(&damage->sent);
	fbl_cells_finish(&damage->erased);
	free(damage->picture.pixels);
	free(damage);
}

static void set_background(struct fbl_damage *damage, uint32_t pixel)
{
	const struct fbl_surface *row = &damage->background;

	damage->background_pixel = pixel;
	if (row->bits < 8)
		fbl_fill_bits(row, (struct fbl_point){ 0, 0 }, row->width, pixel);
	else
		fbl_fill_span(row->pixels, (size_t)row->width, pixel, row->bits / 8);
}

void fbl_damage_clear(struct fbl_damage *damage, uint32_t pixel)
{
	if (pixel != damage->background_pixel || damage->is_shared) {
		set_background(damage, pixel);
		fbl_cells_mark_box(&damage->sent, fbl_surface_box(&damage->picture));
	}
	fbl_cells_add(&damage->sent, &damage->drawn);
	fbl_cells_empty(&damage->drawn);
	fbl_erase_marked(&damage->sent, &damage->picture, &damage->background);
	fbl_cells_add(&damage->erased, &damage->sent);
	fbl_cells_empty(&damage->sent);
}

void fbl_damage_take(struct fbl_damage *damage, struct fbl_cells *maps, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		fbl_cells_add(&maps[i], &damage->drawn);
		fbl_cells_add(&maps[i], &damage->erased);
	}
	fbl_cells_add(&damage->sent, &damage->drawn);
	fbl_cells_empty(&damage->drawn);
	fbl_cells_empty(&damage->erased);
	damage->has_mirrored = false;
}

void fbl_damage_send(const struct fbl_damage *damage, const struct fbl_cells *cells,
		     const struct fbl_surface *to)
{
	const struct fbl_box limits = damage->is_shared ? cells->bounds : fbl_surface_box(to);

	fbl_copy_marked(cells, to, &damage->picture, limits, damage->kernel->send_cells);
	/* Streaming stores are not ordered, and must be done before a flip shows them. */
	__sync_synchronize();
}
