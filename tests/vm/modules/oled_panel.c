// SPDX-License-Identifier: MIT OR GPL-2.0
/*
 * A 128x64 SSD1306 for the ssd130x DRM driver, which is linked into this module. Its files are in
 * /sys/kernel/debug/oled_panel:
 *
 * memory    pixel (x, y) is bit y % 8 of byte y / 8 * 128 + x
 * bytes     all that was sent, commands included; write 0 to reset it
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "solomon/ssd130x.h"

#define WIDTH 128
#define PAGES 8
#define SET_COLUMNS 0x21
#define SET_PAGES 0x22

struct sweep {
	u8 first, last, now;
};

static u8 memory[PAGES][WIDTH];
static struct sweep columns = { 0, WIDTH - 1 }, pages = { 0, PAGES - 1 };
static u8 command[3];
static u32 command_length, bytes;

static u32 length_of(u8 opcode)
{
	static const u8 with_one_argument[] = { 0x20, 0x81, 0x8d, 0xa8, 0xd3,
						0xd5, 0xd8, 0xd9, 0xda, 0xdb };

	if (opcode == SET_COLUMNS || opcode == SET_PAGES)
		return 3;
	return memchr(with_one_argument, opcode, sizeof(with_one_argument)) ? 2 : 1;
}

static void receive_command(u8 byte)
{
	command[command_length++] = byte;
	if (command_length < length_of(command[0]))
		return;
	command_length = 0;
	if (command[0] == SET_COLUMNS)
		columns = (struct sweep){ command[1], command[2], command[1] };
	if (command[0] == SET_PAGES)
		pages = (struct sweep){ command[1], command[2], command[1] };
}

/* Returns whether it has wrapped round. */
static bool advance(struct sweep *sweep)
{
	const bool wraps = sweep->now == sweep->last;

	sweep->now = wraps ? sweep->first : sweep->now + 1;
	return wraps;
}

static void receive_data(u8 byte)
{
	memory[pages.now % PAGES][columns.now % WIDTH] = byte;
	if (advance(&columns))
		advance(&pages);
}

/* The first byte says whether commands or data follow. */
static int write_bus(void *context, const void *data, size_t count)
{
	const u8 *sent = data;

	for (size_t i = 1; i < count; i++)
		(sent[0] == SSD13XX_COMMAND ? receive_command : receive_data)(sent[i]);
	bytes += count - 1;
	return 0;
}

static int read_bus(void *context, const void *address, size_t size, void *out, size_t count)
{
	return -EIO;
}

/* There is no device tree, so Kbuild renames the driver's look-up of its chip to this. */
const void *oled_panel_match_data(const struct device *device)
{
	return &ssd130x_variants[SSD1306_ID];
}

static int probe(struct platform_device *panel)
{
	static const struct regmap_bus bus = { .write = write_bus, .read = read_bus };
	static const struct regmap_config config = { .reg_bits = 8, .val_bits = 8 };
	struct regmap *map = devm_regmap_init(&panel->dev, &bus, NULL, &config);

	return PTR_ERR_OR_ZERO(IS_ERR(map) ? (void *)map : ssd130x_probe(&panel->dev, map));
}

/* It cannot be unloaded, and a failure ends the guest's use, so nothing is undone. */
static int __init oled_panel_init(void)
{
	static struct platform_driver driver = { .probe = probe, .driver.name = KBUILD_MODNAME };
	static struct debugfs_blob_wrapper blob = { memory, sizeof(memory) };
	const struct property_entry properties[] = { PROPERTY_ENTRY_U32("solomon,page-offset", 0),
						     {} };
	const struct platform_device_info panel = { .name = KBUILD_MODNAME,
						    .id = -1,
						    .properties = properties };
	struct dentry *folder = debugfs_create_dir("oled_panel", NULL);

	debugfs_create_blob("memory", 0444, folder, &blob);
	debugfs_create_u32("bytes", 0644, folder, &bytes);
	if (platform_driver_register(&driver))
		return -ENODEV;
	return PTR_ERR_OR_ZERO(platform_device_register_full(&panel));
}

module_init(oled_panel_init);
MODULE_DESCRIPTION("A one-bit panel that counts its bytes");
MODULE_LICENSE("Dual MIT/GPL");
