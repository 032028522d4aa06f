#include "lib/display/quirks.h"

#include <stdio.h>
#include <string.h>

#define CIRRUS (FBL_QUIRK_COPIES | FBL_QUIRK_WIDTH_OF_8 | FBL_QUIRK_WHOLE_ROWS)

static const struct driver {
	const char *name;
	unsigned quirks;
} drivers[] = {
	{ "ast", FBL_QUIRK_COPIES },
	{ "bochs-drm", FBL_QUIRK_COPIES | FBL_QUIRK_WIDTH_OF_8 },
	{ "cirrus", CIRRUS },
	{ "cirrus-qemu", CIRRUS },
	{ "hyperv_drm", FBL_QUIRK_COPIES },
	{ "mgag200", FBL_QUIRK_COPIES },
	{ "ofdrm", FBL_QUIRK_COPIES },
	{ "qxl", FBL_QUIRK_COPIES | FBL_QUIRK_SET_TWICE | FBL_QUIRK_FBDEV_32 },
	{ "repaper", FBL_QUIRK_FULL_UPDATES },
	{ "simpledrm", FBL_QUIRK_COPIES },
	{ "virtio_gpu", FBL_QUIRK_COPIES },
	{ "vkms", FBL_QUIRK_COPIES },
	{ NULL, 0 },
};

unsigned fbl_driver_quirks(const char *driver)
{
	const struct driver *each = drivers;

	while (each->name && strcmp(each->name, driver) != 0)
		each++;
	return each->quirks;
}

unsigned fbl_emulation_quirks(const char *id)
{
	for (const struct driver *each = drivers; each->name; each++) {
		char expected[32];

		/* The kernel cuts the name to 15 letters. */
		snprintf(expected, sizeof(expected), "%sdrmfb", each->name);
		if (!strncmp(expected, id, 15))
			return each->quirks;
	}
	return 0;
}
