/* The look of a chart on a given canvas: sizes, colours and pens. */
#ifndef FBL_CLI_PLOT_CHART_PAINTER_H
#define FBL_CLI_PLOT_CHART_PAINTER_H

#include "cli/common/gfx.h"
#include "cli/plot/chart/model.h"

struct theme {
	uint32_t background, panel, grid, frame, faint_text, text, alert;
	const uint32_t *series;
	int series_count; /* further series repeat the colours with dashes */
};

struct painter {
	struct gfx gfx;
	const struct theme *theme;
	struct font *font;
	int32_t width, height;
	int32_t text_size;  /* the height of a capital */
	int32_t gap;	    /* the usual space between things */
	int32_t hairline;   /* the width of grid and frame */
	int32_t line_width; /* of a series, in 1/FBL_ONE */
	bool has_shades;    /* enough for a faint grid and anti-aliasing */
};

/* Where values land in a panel. */
struct mapping {
	struct range x, y;
	struct fbl_rect plot;
};

void painter_init(struct painter *painter, struct fbl_canvas *canvas, struct chart *chart);

void paint_grid_line(struct painter *painter, struct fbl_segment line);

/* `x` is the left edge, and `y` the top of the capitals. */
void paint_text(struct painter *painter, int32_t x, int32_t y, const char *text, uint32_t color);
int32_t text_width(const struct painter *painter, const char *text);

/* Sets the pen for a series. Returns whether it is dashed. */
bool use_series_pen(struct painter *painter, const struct chart *chart,
		    const struct series *series);
uint32_t series_color(const struct painter *painter, const struct series *series);

/* In pixels, with fractions. */
static inline double map_x(const struct mapping *mapping, double x)
{
	return mapping->plot.x + (x - mapping->x.low) / (mapping->x.high - mapping->x.low) *
					 (mapping->plot.width - 1);
}

static inline double map_y(const struct mapping *mapping, double y)
{
	return mapping->plot.y + (mapping->y.high - y) / (mapping->y.high - mapping->y.low) *
					 (mapping->plot.height - 1);
}

#endif
