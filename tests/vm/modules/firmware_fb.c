// SPDX-License-Identifier: MIT OR GPL-2.0
/* Offers the VESA framebuffer to simpledrm, as a kernel with CONFIG_SYSFB_SIMPLEFB would. */
#include <linux/module.h>
#include <linux/platform_data/simplefb.h>
#include <linux/platform_device.h>
#include <linux/screen_info.h>

static int __init firmware_fb_init(void)
{
	const struct simplefb_platform_data mode = {
		.width = screen_info.lfb_width,
		.height = screen_info.lfb_height,
		.stride = screen_info.lfb_linelength,
		.format = screen_info.lfb_depth == 16 ? "r5g6b5" : "x8r8g8b8",
	};
	const struct resource memory =
		DEFINE_RES_MEM(screen_info.lfb_base, PAGE_ALIGN(mode.stride * mode.height));

	return PTR_ERR_OR_ZERO(platform_device_register_resndata(NULL, "simple-framebuffer", 0,
								 &memory, 1, &mode, sizeof(mode)));
}

module_init(firmware_fb_init);
MODULE_DESCRIPTION("The firmware's screen as a simple framebuffer");
MODULE_LICENSE("Dual MIT/GPL");
