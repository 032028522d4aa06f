#include "lib/display/quirks.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* DRM names the framebuffer that it emulates DRIVERdrmfb, cut to this many letters. */
#define FB_NAME_LENGTH 15

#define CIRRUS (FBL_QUIRK_MANUAL_UPDATE | FBL_QUIRK_WIDTH_OF_8 | FBL_QUIRK_WHOLE_ROWS)
#define FBTFT_MONO (FBL_QUIRK_ONE_BIT | FBL_QUIRK_MONO)

/* The fbtft drivers here without FBL_QUIRK_MERGES_ROWS redraw the whole screen for any change. */
static const struct driver {
	const char *name;
	unsigned quirks;
} drivers[] = {
	{ "ast", FBL_QUIRK_MANUAL_UPDATE },
	{ "bochs-drm", FBL_QUIRK_MANUAL_UPDATE | FBL_QUIRK_WIDTH_OF_8 },
	{ "cirrus", CIRRUS },
	{ "cirrus-qemu", CIRRUS },
	{ "fb_agm1264k-fl", FBL_QUIRK_ONE_BIT },
	{ "fb_pcd8544", FBTFT_MONO },
	{ "fb_sh1106", FBTFT_MONO | FBL_QUIRK_MERGES_ROWS },
	{ "fb_ssd1305", FBTFT_MONO },
	{ "fb_ssd1306", FBTFT_MONO },
	{ "fb_tls8204", FBTFT_MONO },
	{ "fb_uc1701", FBTFT_MONO },
	{ "gud", FBL_QUIRK_MERGES_BOXES },
	{ "hyperv_drm", FBL_QUIRK_MANUAL_UPDATE },
	{ "imx-lcdif", FBL_QUIRK_FORMAT_AT_ENABLE },
	{ "mgag200", FBL_QUIRK_MANUAL_UPDATE },
	{ "mxsfb-drm", FBL_QUIRK_FORMAT_AT_ENABLE },
	{ "ofdrm", FBL_QUIRK_MANUAL_UPDATE },
	{ "qxl", FBL_QUIRK_MANUAL_UPDATE | FBL_QUIRK_SET_TWICE | FBL_QUIRK_FBDEV_32 },
	{ "repaper", FBL_QUIRK_ONE_BIT | FBL_QUIRK_FULL_UPDATES },
	{ "rockchip", FBL_QUIRK_DIRTY_FOR_EDP },
	{ "sharp_memory_display", FBL_QUIRK_ONE_BIT | FBL_QUIRK_FROM_TOP },
	{ "simpledrm", FBL_QUIRK_MANUAL_UPDATE },
	{ "virtio_gpu", FBL_QUIRK_MANUAL_UPDATE },
	{ "vkms", FBL_QUIRK_MANUAL_UPDATE },
};

static bool is_named(const char *name, const char *driver)
{
	char emulation[32];

	snprintf(emulation, sizeof(emulation), "%sdrmfb", driver);
	return !strcmp(name, driver) || !strncmp(name, emulation, FB_NAME_LENGTH);
}

/*
 * Only the device tree tells this driver's chips apart. The SSD132x has greys, and the SSD133x
 * colour. It misplaces damage on those before Linux 6.12.110, and on the SH1106 before 6.12.77.
 */
static unsigned ssd130x_quirks(const struct fbl_node *node)
{
	char path[FBL_PATH_SIZE], uevent[4096];

	if (!fbl_read_attribute(fbl_node_sysfs(node, path, "uevent"), uevent, sizeof(uevent)) ||
	    strstr(uevent, ",ssd132") || strstr(uevent, ",ssd133"))
		return FBL_QUIRK_FROM_TOP;
	return FBL_QUIRK_ONE_BIT | (strstr(uevent, ",sh1106") ? FBL_QUIRK_FROM_TOP : 0);
}

unsigned fbl_quirks(const char *name, const struct fbl_node *node)
{
	if (is_named(name, "ssd130x"))
		return FBL_QUIRK_MANUAL_UPDATE | ssd130x_quirks(node);
	for (size_t i = 0; i < sizeof(drivers) / sizeof(*drivers); i++)
		if (is_named(name, drivers[i].name))
			return drivers[i].quirks;
	return strncmp(name, "fb_", 3) ? 0 : FBL_QUIRK_MERGES_ROWS; /* fbtft's others */
}

/* The cut may leave little of "drmfb", as in "panel-mipi-dbid", or none. There may be no /sys. */
static bool is_emulation(const char *name, const struct fbl_node *node)
{
	char path[FBL_PATH_SIZE];

	if (strstr(name, "drm"))
		return true;
	if (strlen(name) != FB_NAME_LENGTH)
		return false;
	for (size_t i = 0; i < sizeof(drivers) / sizeof(*drivers); i++)
		if (is_named(name, drivers[i].name))
			return true;
	return name[FB_NAME_LENGTH - 1] == 'd' || !strcmp(name + FB_NAME_LENGTH - 2, "dr") ||
	       access(fbl_node_sysfs(node, path, "drm"), F_OK) == 0;
}

/* fbdev does not say whether the kernel transmits the picture, but the bus tells. */
unsigned fbl_fb_quirks(const char *name, const struct fbl_node *node)
{
	char link[FBL_PATH_SIZE], target[FBL_PATH_SIZE] = "";
	const ssize_t length =
		readlink(fbl_node_sysfs(node, link, "subsystem"), target, sizeof(target) - 1);
	const char *bus = length > 0 ? basename(target) : "";
	const bool transmits = !strcmp(bus, "spi") || !strcmp(bus, "i2c") || !strcmp(bus, "usb");

	return fbl_quirks(name, node) | (transmits ? FBL_QUIRK_MANUAL_UPDATE : 0) |
	       (is_emulation(name, node) ? FBL_QUIRK_EMULATION : 0);
}
