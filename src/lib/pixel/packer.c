#include "lib/pixel/packer.h"

#define OPAQUE UINT32_C(0xff000000)

struct fbl_packer fbl_packer_for(const struct fbl_layout *layout)
{
	const struct fbl_channel channels[] = { layout->blue, layout->green, layout->red };
	const struct fbl_packer slow = { .layout = layout,
					 .min_color = UINT64_MAX,
					 .ones = fbl_pack(layout, OPAQUE) };
	struct fbl_packer packer = { .layout = layout,
				     .min_color = layout->alpha.length ? OPAQUE : 0,
				     .ones = slow.ones,
				     .in_place = !layout->alpha.length };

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
