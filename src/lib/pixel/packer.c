#include "lib/pixel/pack.h"

struct fbl_packer fbl_packer_for(const struct fbl_layout *layout)
{
	const struct fbl_channel channels[] = { layout->blue, layout->green, layout->red };
	const uint32_t ones = fbl_pack(layout, FBL_OPAQUE);
	const struct fbl_packer slow = { layout, UINT64_MAX, .ones = ones,
					 .padding = ones & ~fbl_used_bits(layout) };
	struct fbl_packer packer = slow;

	packer.min_color = layout->alpha.length ? FBL_OPAQUE : 0;
	packer.in_place = !layout->alpha.length;
	if (layout->model != FBL_MODEL_RGB || layout->flags & FBL_FORMAT_BE)
		return slow;
	for (uint32_t i = 0; i < 3; i++) {
		const struct fbl_channel channel = channels[i];

		if (channel.length > 8)
			return slow;
		packer.rotations[i] = (8 * (i + 1) - channel.length - channel.offset) % 32;
		packer.masks[i] = ((1U << channel.length) - 1) << channel.offset;
		packer.in_place &= channel.length == 8 && channel.offset == 8 * i;
	}
	return packer;
}
