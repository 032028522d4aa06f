// SPDX-License-Identifier: MIT OR GPL-2.0
/*
 * An SPI controller with a 240x320 MIPI DBI panel on it, as slow as a 32 MHz bus. Its files are in
 * /sys/kernel/debug/spi_panel:
 *
 * memory    the panel's pixels, as little-endian RGB565
 * bytes     all that was sent, commands included; write 0 to reset it
 * updates   the same for the number of rectangles
 *
 * With model=fb_ssd1306 it is a 128x64 SSD1306, whose driver always sends the whole screen. Pixel
 * (x, y) is then bit y % 8 of byte x * 8 + y / 8 of the memory.
 */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/unaligned.h>
#include <video/mipi_display.h>

#define WIDTH 240
#define HEIGHT 320
#define MHZ 32

enum pin {
	PIN_DATA, /* low for a command, high for its data */
	PIN_RESET,
	PIN_COUNT
};

/* It decides the driver: yx240qv29 is DRM's, and ili9341 and fb_ssd1306 are fbtft's. */
static char *model = "yx240qv29";
module_param(model, charp, 0);

static u8 memory[HEIGHT][WIDTH][2];
static u8 columns[4], rows[4]; /* the window: first and last, each of 16 bits */
static u8 command;
static u32 position; /* in the command's data */
static u32 bytes, updates;
static bool is_data;

static void store_in_window(u8 byte)
{
	const u32 left = get_unaligned_be16(columns), right = get_unaligned_be16(columns + 2);

	if (right < left)
		return;

	const u32 pixel = position / 2, width = right - left + 1;
	const u32 x = left + pixel % width, y = get_unaligned_be16(rows) + pixel / width;

	if (x < WIDTH && y < HEIGHT)
		memory[y][x][1 - position % 2] = byte;
}

static void receive(u8 byte)
{
	if (!is_data) {
		command = byte;
		position = 0;
		updates += command == MIPI_DCS_WRITE_MEMORY_START;
		return;
	}
	if (!strcmp(model, "fb_ssd1306"))
		((u8 *)memory)[position % sizeof(memory)] = byte;
	else if (command == MIPI_DCS_WRITE_MEMORY_START)
		store_in_window(byte);
	else if (command == MIPI_DCS_SET_COLUMN_ADDRESS && position < sizeof(columns))
		columns[position] = byte;
	else if (command == MIPI_DCS_SET_PAGE_ADDRESS && position < sizeof(rows))
		rows[position] = byte;
	position++;
}

static int transfer_one(struct spi_controller *controller, struct spi_device *device,
			struct spi_transfer *transfer)
{
	const u8 *sent = transfer->tx_buf;
	const u32 microseconds = transfer->len * 8 / MHZ;

	for (u32 i = 0; sent && i < transfer->len; i++)
		receive(sent[i]);
	if (transfer->rx_buf)
		memset(transfer->rx_buf, 0, transfer->len);
	bytes += transfer->len;
	if (microseconds > 16)
		usleep_range(microseconds, microseconds + 1);
	return 0;
}

static void set_pin(struct gpio_chip *chip, unsigned int pin, int level)
{
	if (pin == PIN_DATA)
		is_data = level;
}

static int make_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	set_pin(chip, pin, level);
	return 0;
}

static struct gpio_chip pins = {
	.label = KBUILD_MODNAME,
	.base = -1,
	.ngpio = PIN_COUNT,
	.set = set_pin,
	.direction_output = make_output,
};

static struct gpiod_lookup_table wiring = {
	.dev_id = "spi-panel",
	.table = { GPIO_LOOKUP(KBUILD_MODNAME, PIN_DATA, "dc", 0),
		   GPIO_LOOKUP(KBUILD_MODNAME, PIN_RESET, "reset", 0),
		   {} },
};

static const struct property_entry properties[] = { PROPERTY_ENTRY_U32("buswidth", 8), {} };
static const struct software_node node = { .name = "panel", .properties = properties };

static void add_files(void)
{
	static struct debugfs_blob_wrapper blob = { memory, sizeof(memory) };
	struct dentry *folder = debugfs_create_dir(KBUILD_MODNAME, NULL);

	debugfs_create_blob("memory", 0444, folder, &blob);
	debugfs_create_u32("bytes", 0644, folder, &bytes);
	debugfs_create_u32("updates", 0644, folder, &updates);
}

/* It cannot be unloaded, and a failure ends the guest's use, so nothing is undone. */
static int __init spi_panel_init(void)
{
	struct platform_device *bus = platform_device_register_simple(KBUILD_MODNAME, -1, NULL, 0);
	struct spi_controller *controller = IS_ERR(bus) ? NULL : spi_alloc_host(&bus->dev, 0);
	struct spi_board_info panel = { .max_speed_hz = MHZ * 1000000, .swnode = &node };

	if (!controller || gpiochip_add_data(&pins, NULL))
		return -ENODEV;
	gpiod_add_lookup_table(&wiring);
	add_files();
	controller->bus_num = 0;
	controller->num_chipselect = 1;
	controller->transfer_one = transfer_one;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	strscpy(panel.modalias, model);
	if (spi_register_controller(controller) || !spi_new_device(controller, &panel))
		return -ENODEV;
	return 0;
}

module_init(spi_panel_init);
MODULE_DESCRIPTION("An SPI panel that counts its bytes");
MODULE_LICENSE("Dual MIT/GPL");
