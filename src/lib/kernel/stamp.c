#include "lib/kernel/stamp.h"

static void make_stamp(struct fbl_stamps *stamps, const struct fbl_caster *caster,
		       const struct fbl_turn *turn, int32_t dx, int32_t dy)
{
	struct fbl_ray ray =
		fbl_turn_ray(turn, fbl_cast(caster, (struct fbl_segment){ 0, 0, dx, dy }));
	const struct fbl_point end = fbl_turn_point(turn, dx, dy);
	const struct fbl_box bounds = fbl_box_spanning(ray.x, ray.y, end.x, end.y);
	struct fbl_stamp *stamp =
		&stamps->shapes[(dy + FBL_STAMP) * FBL_STAMP_SPAN + dx + FBL_STAMP];

	for (; ray.count > 0; fbl_ray_skip(&ray, 1))
		stamp->rows[ray.y - bounds.y0] |= (uint16_t)(1U << (ray.x - bounds.x0));
}

void fbl_make_stamps(struct fbl_stamps *stamps, enum fbl_ties ties, const struct fbl_turn *turn)
{
	const struct fbl_caster caster = fbl_caster_for(FBL_EMPTY_BOX, ties);
	const uint32_t key = (uint32_t)ties << 3 | (uint32_t)turn->mirror_x << 2 |
			     (uint32_t)turn->mirror_y << 1 | 1;

	if (stamps->made_for == key)
		return;
	memset(stamps, 0, sizeof(*stamps));
	for (int32_t dy = 1 - FBL_STAMP; dy < FBL_STAMP; dy++)
		for (int32_t dx = 1 - FBL_STAMP; dx < FBL_STAMP; dx++)
			make_stamp(stamps, &caster, turn, dx, dy);
	stamps->made_for = key;
}
