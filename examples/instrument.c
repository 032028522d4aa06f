/*
 * An instrument panel: a dial that is drawn once and then copied, and a trace that scrolls.
 * It fits any panel from 128x64 at one bit up. Link it with -lm.
 *
 *	instrument [FRAMES]                               on the display, until Enter
 *	instrument FRAMES WIDTH HEIGHT FORMAT FILE.ppm    offscreen
 */
#include <fbline/fbline.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define BACKGROUND 0xff101c30
#define GRID 0xff2c4060
#define SCALE 0xffb8c8e0
#define AMBER 0xffff9a20
#define ALARM 0xffe04848
#define RADIANS (3.14159265358979323846 / 180)

struct panel {
	struct fbl_canvas *screen, *dial;
	struct fbl_point corner; /* of the dial */
	int32_t side;		 /* of the dial */
	struct fbl_rect trace;
	int32_t step; /* the columns that the trace moves in a frame */
	bool is_large;
};

/* From 0 to 100. A real panel would read its sensor here. */
static double reading(long frame)
{
	return 52 + 27 * sin((double)frame / 17) + 11 * sin((double)frame / 4.3);
}

/* The point at `radius`, as a share of the dial's side, in the direction of a reading. */
static struct fbl_fixed_point on_dial(const struct panel *panel, double value, double radius)
{
	const double angle = (225 - 2.7 * value) * RADIANS, centre = panel->side >> 1;

	return (struct fbl_fixed_point){ FBL_FIXED(centre + radius * panel->side * cos(angle)),
					 FBL_FIXED(centre - radius * panel->side * sin(angle)) };
}

static void use_pen(const struct panel *panel, struct fbl_canvas *canvas, uint32_t color,
		    double width)
{
	fbl_set_mono(canvas, true);
	fbl_set_antialias(canvas, panel->is_large);
	fbl_set_cap(canvas, FBL_CAP_ROUND);
	fbl_set_color(canvas, color);
	fbl_set_width(canvas, FBL_FIXED(width * panel->side));
}

static void label(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text, int32_t size)
{
	fbl_text(canvas, x, y, text,
		 &(struct fbl_text_style){ size, 0, FBL_ALIGN_CENTER, FBL_BASELINE_MIDDLE });
}

static void draw_dial(const struct panel *panel)
{
	const int32_t centre = panel->side / 2, radius = panel->side * 47 / 100;
	struct fbl_canvas *dial = panel->dial;
	char text[16];

	fbl_clear(dial, BACKGROUND);
	use_pen(panel, dial, SCALE, 0.007);
	fbl_arc(dial, centre, centre, radius, radius, FBL_FIXED(-45), FBL_FIXED(270));
	for (int value = 0; value <= 100; value += panel->is_large ? 2 : 10) {
		const struct fbl_fixed_point tick[] = { on_dial(panel, value, 0.47),
							on_dial(panel, value,
								value % 10 ? 0.445 : 0.41) };
		const struct fbl_fixed_point at = on_dial(panel, value, 0.335);

		fbl_path(dial, &(struct fbl_contour){ tick, 2, false }, 1);
		snprintf(text, sizeof(text), "%d", value);
		if (panel->is_large && value % 20 == 0)
			label(dial, at.x / FBL_ONE, at.y / FBL_ONE, text, panel->side / 20);
	}
	use_pen(panel, dial, ALARM, 0.035);
	fbl_arc(dial, centre, centre, radius, radius, FBL_FIXED(-45), FBL_FIXED(54));
}

static int panel_init(struct panel *panel, struct fbl_canvas *screen)
{
	const int32_t width = fbl_canvas_width(screen), height = fbl_canvas_height(screen);
	const int32_t margin = width / 32, half = width / 2 - margin;
	const int32_t side = half < height ? half : height, top = (height - side) / 2;

	*panel = (struct panel){
		.screen = screen,
		.corner = { margin, top },
		.side = side,
		.trace = { width / 2 + margin, top + side / 16, half - margin, side * 7 / 8 },
		.step = 1 + width / 400,
		.is_large = side >= 160,
	};

	/* In the screen's own format, so that a blit is a plain copy. */
	const uint32_t format = fbl_canvas_format(screen);

	if (fbl_canvas_create(&panel->dial, side, side, format ? format : FBL_FORMAT_XRGB8888) < 0)
		return -1;
	draw_dial(panel);
	fbl_clear(screen, BACKGROUND);
	fbl_set_color(screen, SCALE);
	return fbl_stroke_rect(screen, panel->trace.x - 1, panel->trace.y - 1,
			       panel->trace.width + 2, panel->trace.height + 2);
}

static int draw_needle(const struct panel *panel, double value)
{
	const int32_t x = panel->corner.x + panel->side / 2, y = panel->corner.y + panel->side / 2;
	struct fbl_fixed_point needle[] = { on_dial(panel, value, -0.06),
					    on_dial(panel, value, 0.39) };
	char text[16];

	if (fbl_blit(panel->screen, panel->corner.x, panel->corner.y, panel->dial, NULL) < 0)
		return -1;
	for (int i = 0; i < 2; i++) {
		needle[i].x += FBL_FIXED(panel->corner.x);
		needle[i].y += FBL_FIXED(panel->corner.y);
	}
	snprintf(text, sizeof(text), "%.1f", value);
	use_pen(panel, panel->screen, AMBER, 0.012);
	label(panel->screen, x, y + panel->side * 3 / 8, text, panel->side / 10 + 1);
	fbl_fill_circle(panel->screen, x, y, panel->side / 30);
	return fbl_path(panel->screen, &(struct fbl_contour){ needle, 2, false }, 1);
}

/* Moves the trace left, and draws only the columns that this uncovers. */
static int scroll_trace(const struct panel *panel, long frame)
{
	const struct fbl_rect area = panel->trace;
	const struct fbl_rect fresh = { area.x + area.width - panel->step, area.y, panel->step,
					area.height };
	struct fbl_canvas *screen = panel->screen;
	struct fbl_fixed_point points[4];

	fbl_set_mono(screen, false); /* or a background that is not quite black would light up */
	fbl_set_clip(screen, &area);
	if (fbl_blit(screen, area.x - panel->step, area.y, screen, &area) < 0)
		return -1;
	fbl_set_clip(screen, &fresh);
	fbl_clear(screen, BACKGROUND);
	use_pen(panel, screen, GRID, 0);
	for (int32_t i = 1; i < 5 && (panel->is_large || frame % 4 == 0); i++)
		fbl_fill_rect(screen, fresh.x, area.y + area.height * i / 5, fresh.width, 1);

	/* A wide line reaches into these columns from the readings on either side of them. */
	for (int32_t i = 0; i < 4; i++)
		points[i] = (struct fbl_fixed_point){
			FBL_FIXED(fresh.x + (i - 1) * panel->step),
			FBL_FIXED(area.y + area.height * (1 - reading(frame - 3 + i) / 100))
		};
	use_pen(panel, screen, AMBER, 0.007);
	fbl_set_join(screen, FBL_JOIN_ROUND);
	return fbl_path(screen, &(struct fbl_contour){ points, 4, false }, 1);
}

static int draw_frame(const struct panel *panel, long frame)
{
	if (fbl_save(panel->screen) < 0 || draw_needle(panel, reading(frame)) < 0 ||
	    scroll_trace(panel, frame) < 0)
		return -1;
	return fbl_restore(panel->screen);
}

static int show(struct fbl_display *display, const struct panel *panel, long frames)
{
	struct pollfd sources[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = fbl_display_fd(display), .events = POLLIN },
	};

	for (long frame = 0; !sources[0].revents;) {
		if (frame < frames && fbl_display_is_ready(display) &&
		    (draw_frame(panel, frame++) < 0 || fbl_display_flip(display) < 0))
			return -1;
		poll(sources, 2, -1);
		if (fbl_display_dispatch(display) < 0)
			return -1;
	}
	return 0;
}

static int save(const struct panel *panel, long frames, const char *path)
{
	for (long frame = 0; frame < frames; frame++)
		if (draw_frame(panel, frame) < 0)
			return -1;
	return fbl_write_ppm(panel->screen, path);
}

int main(int argc, char **argv)
{
	const long frames = argc > 1 ? strtol(argv[1], NULL, 10) : LONG_MAX;
	const bool is_offscreen = argc == 6;
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display = NULL;
	struct panel panel = { 0 };

	if (is_offscreen) {
		config.kind = FBL_DISPLAY_MEMORY;
		config.mode.width = (int32_t)strtol(argv[2], NULL, 10);
		config.mode.height = (int32_t)strtol(argv[3], NULL, 10);
		config.format = fbl_format_from_name(argv[4]);
	} else {
		config.flags = FBL_DISPLAY_CONSOLE;
	}

	const bool failed =
		fbl_catch_fatal_signals(NULL) < 0 || fbl_display_open(&display, &config) < 0 ||
		panel_init(&panel, fbl_display_canvas(display)) < 0 ||
		(is_offscreen ? save(&panel, frames, argv[5]) : show(display, &panel, frames)) < 0;

	if (failed)
		fprintf(stderr, "%s\n", fbl_last_error());
	fbl_canvas_destroy(panel.dial);
	fbl_display_close(display);
	return failed;
}
