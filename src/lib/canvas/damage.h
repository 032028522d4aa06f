/* A picture in RAM, with maps of where it has been drawn on. Its owner sends it on from there. */
#ifndef FBL_CANVAS_DAMAGE_H
#define FBL_CANVAS_DAMAGE_H

#include "lib/kernel/cells.h"

struct fbl_damage {
	struct fbl_surface picture;
	const struct fbl_kernel *kernel;

	/* A cell that is in neither `drawn` nor `sent` holds the background. */
	struct fbl_cells drawn;	       /* drawn on, and not yet sent */
	struct fbl_cells sent;	       /* drawn on, and sent */
	struct fbl_cells erased;       /* cleared, and not yet sent */
	struct fbl_surface background; /* one row, with a stride of 0 */
	uint32_t background_pixel;

	/* Others draw there too. A clear must cover their pixels, and shapes spare them. */
	bool is_shared;
	bool has_mirrored; /* something has gone to the mirror since fbl_damage_take() */
};

/* Takes the size and format of `like`. The picture starts undefined. NULL for lack of memory. */
struct fbl_damage *fbl_damage_create(const struct fbl_surface *like);
void fbl_damage_destroy(struct fbl_damage *damage);

/* Gives the whole picture one pixel. If that is the background, it erases only what was drawn. */
void fbl_damage_clear(struct fbl_damage *damage, uint32_t pixel);

static inline bool fbl_damage_is_pending(const struct fbl_damage *damage)
{
	return !fbl_box_is_empty(damage->drawn.bounds) ||
	       !fbl_box_is_empty(damage->erased.bounds) || damage->has_mirrored;
}

/* Adds all that is not yet sent to each of `count` maps, and counts it as sent. */
void fbl_damage_take(struct fbl_damage *damage, struct fbl_cells *maps, size_t count);

/* Copies cells of the picture to a like surface. */
void fbl_damage_send(const struct fbl_damage *damage, const struct fbl_cells *cells,
		     const struct fbl_surface *to);

#endif
