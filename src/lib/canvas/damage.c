#include "lib/canvas/damage.h"

/* Sending this many more pixels costs about as much as sending one more box. */
#define FREE_PIXELS 1024

struct fbl_box fbl_damage_add(struct fbl_damage *damage, struct fbl_box box)
{
	/* A merged box may now reach others, so it goes round again. */
	while (damage->count > 0) {
		size_t best = 0;
		int64_t least = INT64_MAX;

		for (size_t i = 0; i < damage->count; i++) {
			const struct fbl_box old = damage->boxes[i];

			if (fbl_box_contains(old, box.x0, box.y0) &&
			    fbl_box_contains(old, box.x1, box.y1))
				return old;
			if (fbl_damage_waste(old, box) < least) {
				least = fbl_damage_waste(old, box);
				best = i;
			}
		}
		if (least > FREE_PIXELS && damage->count < FBL_DRAWN_BOXES)
			break;
		box = fbl_box_union(box, damage->boxes[best]);
		damage->boxes[best] = damage->boxes[--damage->count];
	}
	damage->boxes[damage->count++] = box;
	return box;
}

void fbl_damage_add_all(struct fbl_damage *damage, const struct fbl_damage *more)
{
	for (size_t i = 0; i < more->count; i++)
		fbl_damage_add(damage, more->boxes[i]);
}
