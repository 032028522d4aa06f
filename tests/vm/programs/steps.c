/*
 * Makes the library calls that the words on its input name, so that a test can count the traffic
 * of each step.
 *
 * steps NODE FORMAT                    draws on a display
 * steps WIDTH HEIGHT FORMAT FILE.ppm   draws offscreen, and saves the picture at the end
 *
 * thin, smooth, wide     choose the pen
 * lines COUNT SEED       draws lines of 100 pixels, a call and a colour for each
 * batch COUNT SEED       draws the same lines in one call
 * clear, present, flip, get_pixel, checksum
 * answer                 prints whether flips change pages, as 0 or 1
 */
#include <err.h>
#include <fbline/fbline.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_LINES 20000
#define REACH 99

static struct fbl_display *display;
static struct fbl_canvas *canvas;
static struct fbl_segment lines[MAX_LINES];
static uint32_t colors[MAX_LINES];

static void must(int error)
{
	if (error)
		errx(1, "%s", fbl_last_error());
}

static int32_t number(const char *word)
{
	return (int32_t)strtol(word, NULL, 10);
}

static const char *next_word(void)
{
	static char word[16];

	return scanf("%15s", word) == 1 ? word : "";
}

static int32_t random_below(uint64_t *seed, int32_t limit)
{
	*seed = *seed * UINT64_C(6364136223846793005) + 1;
	return (int32_t)(*seed >> 33) % limit;
}

/* They run in any direction, and lie wholly on the screen. */
static size_t make_lines(void)
{
	const size_t count = number(next_word());
	uint64_t seed = number(next_word());

	if (count > MAX_LINES)
		errx(1, "too many lines");
	for (size_t i = 0; i < count; i++) {
		const int32_t minor = random_below(&seed, 2 * REACH + 1) - REACH;
		const int32_t dx = i % 2 ? REACH : minor, dy = i % 2 ? minor : REACH;
		const int32_t x = random_below(&seed, fbl_canvas_width(canvas) - abs(dx));
		const int32_t y = random_below(&seed, fbl_canvas_height(canvas) - abs(dy));
		const int32_t x0 = dx < 0 ? x - dx : x, y0 = dy < 0 ? y - dy : y;

		lines[i] = (struct fbl_segment){ x0, y0, x0 + dx, y0 + dy };
		colors[i] = 0xff404040 | random_below(&seed, 1 << 24);
	}
	return count;
}

static void draw_singly(size_t count)
{
	for (size_t i = 0; i < count; i++) {
		fbl_set_color(canvas, colors[i]);
		must(fbl_line(canvas, lines[i].x0, lines[i].y0, lines[i].x1, lines[i].y1));
	}
}

static void set_pen(bool is_smooth, int width)
{
	fbl_set_antialias(canvas, is_smooth);
	must(fbl_set_width(canvas, FBL_FIXED(width)));
}

static void take_step(const char *word)
{
	uint32_t value;

	if (!strcmp(word, "thin"))
		set_pen(false, 1);
	else if (!strcmp(word, "smooth"))
		set_pen(true, 1);
	else if (!strcmp(word, "wide"))
		set_pen(true, 3);
	else if (!strcmp(word, "lines"))
		draw_singly(make_lines());
	else if (!strcmp(word, "batch"))
		must(fbl_segments(canvas, lines, colors, make_lines()));
	else if (!strcmp(word, "clear"))
		must(fbl_clear(canvas, 0xff102030));
	else if (!strcmp(word, "present"))
		must(fbl_display_present(display));
	else if (!strcmp(word, "flip"))
		must(fbl_display_flip(display));
	else if (!strcmp(word, "get_pixel"))
		must(fbl_get_pixel(canvas, 5, 5, &value));
	else if (!strcmp(word, "checksum"))
		must(fbl_checksum(canvas, &value));
	else if (!strcmp(word, "answer"))
		dprintf(1, "%d\n", fbl_display_get_info(display)->double_buffered);
	else
		errx(1, "there is no step '%s'", word);
}

int main(int argc, char **argv)
{
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;

	if (argc == 3) {
		config.flags = FBL_DISPLAY_CONSOLE;
		config.node = argv[1];
		config.format = fbl_format_from_name(argv[2]);
		must(fbl_catch_fatal_signals(NULL));
		must(fbl_display_open(&display, &config));
		canvas = fbl_display_canvas(display);
	} else if (argc == 5) {
		must(fbl_canvas_create(&canvas, number(argv[1]), number(argv[2]),
				       fbl_format_from_name(argv[3])));
	} else {
		errx(2, "wrong usage");
	}
	for (const char *word; *(word = next_word());)
		take_step(word);
	if (!display)
		must(fbl_write_ppm(canvas, argv[4]));
	fbl_display_close(display);
	return 0;
}
