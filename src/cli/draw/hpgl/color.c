/* Pens are meant for white paper. These are their colours on a black screen. */
#include "cli/draw/hpgl/view.h"
#include "lib/internal.h"

#define MIN_GREY 104	  /* the least brightness of any pen */
#define MIN_GREY_ONLY 144 /* the same where hue cannot be seen */
#define MIN_SHADE 0.3
#define NEUTRAL_SPREAD 24

static double channel(uint32_t color, int index)
{
	return color >> (16 - 8 * index) & 0xff;
}

/* Each channel times `gain`, plus `offset`. */
static uint32_t adjust(uint32_t color, double gain, double offset)
{
	uint32_t result = 0;

	for (int i = 0; i < 3; i++)
		result = result << 8 |
			 (uint32_t)clamped(nearest(channel(color, i) * gain + offset), 0, 255);
	return result;
}

static double grey(uint32_t color)
{
	return (77 * channel(color, 0) + 150 * channel(color, 1) + 29 * channel(color, 2)) / 256;
}

uint32_t hpgl_screen_color(uint32_t paper_color, const struct fbl_layout *layout)
{
	bool has_hue = layout->model == FBL_MODEL_RGB || layout->model == FBL_MODEL_PALETTE;
	double wanted = has_hue ? MIN_GREY : MIN_GREY_ONLY;
	uint32_t color = paper_color;
	const double red = channel(color, 0), green = channel(color, 1), blue = channel(color, 2);
	const double brightest = greater(red, greater(green, blue));

	/* Black becomes white, and pale greys become dark. Other colours keep their hue. */
	if (brightest - lesser(red, lesser(green, blue)) < NEUTRAL_SPREAD)
		color = adjust(HPGL_WHITE, 1, -grey(color) * (255 - MIN_GREY_ONLY) / 255);
	else if (brightest < 192)
		color = adjust(color, 192 / brightest, 0);

	double brightness = grey(color);

	if (brightness < wanted) {
		double whitening = (wanted - brightness) / (255 - brightness);

		color = adjust(color, 1 - whitening, 255 * whitening);
	}

	/* A small palette may have nothing near it. */
	if (layout->model == FBL_MODEL_PALETTE && fbl_pack(layout, color) == fbl_pack(layout, 0))
		color = HPGL_WHITE;
	return FBL_OPAQUE | color;
}

uint32_t hpgl_shaded_color(uint32_t screen_color, double shade)
{
	return FBL_OPAQUE | adjust(screen_color, MIN_SHADE + (1 - MIN_SHADE) * shade, 0);
}
