/* The look of a chart on a given canvas, and the parts that are painted in it. */
#ifndef FBL_CLI_PLOT_CHART_PAINTER_H
#define FBL_CLI_PLOT_CHART_PAINTER_H

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "cli/common/gfx.h"
#include "cli/plot/chart/chart.h"

/* A text to be shortened is cut to this many bytes first. */
#define SHORTEN_MAX_TEXT (2 * CHART_TEXT_SIZE + 8)

/* An ellipsis takes three bytes, and may stand for every other byte. */
#define SHORTENED_SIZE (2 * SHORTEN_MAX_TEXT + 4)

struct theme {
	uint32_t background, panel, grid, frame, faint_text, text, alert;
	const uint32_t *series;
	int series_count; /* further series repeat the colours with dashes */
};

struct painter {
	struct fbl_canvas *canvas;
	const struct theme *theme;
	struct chart *chart;
	int32_t width, height;
	int32_t text_size, title_size; /* the height of a capital */
	int32_t gap, edge;	       /* the usual space between things, and around them all */
	int32_t hairline;	       /* the width of grid and frame */
	int32_t line_width;	       /* of a series, in 1/FBL_ONE */
	int32_t row_height, key_width, entry_gap; /* of a legend */
	bool has_shades;			  /* enough for a faint grid and anti-aliasing */
	bool is_compact; /* the text is as small as it can be, and so are the margins */
};

/* painter.c: sizes, colours and pens. */
void painter_init(struct painter *painter, struct fbl_canvas *canvas, struct chart *chart);

void paint_grid_line(struct painter *painter, struct fbl_segment line);

/* `x` is the left edge, and `y` the top of the capitals. */
void paint_text(struct painter *painter, int32_t x, int32_t y, const char *text, uint32_t color);
int32_t text_width(const struct painter *painter, const char *text);

/* Sets the pen for a series. Returns whether it is dashed. */
bool use_series_pen(struct painter *painter, const struct series *series);
uint32_t series_color(const struct painter *painter, const struct series *series);

/*
 * shorten.c. Replaces parts of `text` with ellipses until it fits `width`. It keeps the start and,
 * if it `is_label`, the words in which it first differs from the others: "Pre…Upper" beside
 * "Pre…Lower".
 */
void text_shorten(const struct painter *painter, const char *text, bool is_label, int32_t width,
		  char out[SHORTENED_SIZE]);

/* panels.c. Each frame finds the constants, then parts the other series among `most` panels. */
void panels_find_constants(struct chart *chart);
void panels_arrange(struct chart *chart, size_t most);

/* The range of x in an x-y chart, and of y for a panel's samples between the ends of `x`. */
struct range panels_scale_xy(struct chart *chart);
struct range panel_scale(struct chart *chart, size_t panel, struct range x);

/* axes.c */
void choose_x_ticks(const struct painter *painter, const struct view *view, int32_t width,
		    struct ticks *out);
void choose_y_ticks(const struct painter *painter, struct panel *panel);
int32_t widest_label(const struct painter *painter, const struct ticks *ticks);

/* A panel's background, grid, frame and y labels. */
void paint_panel(struct painter *painter, const struct panel *panel, const struct ticks *x);
void paint_x_labels(struct painter *painter, const struct panel *panel, const struct ticks *ticks);

/* curve.c */
void paint_series(struct painter *painter, const struct series *series, const struct panel *panel);

/* legend.c. Each frame formats the latest values, then fits a legend to the top of its `room`. */
void legend_update(const struct painter *painter, struct series *series, double span);
struct legend legend_fit(const struct painter *painter, size_t panel, struct fbl_rect room);
void paint_legend(struct painter *painter, const struct legend *legend);

/* In pixels, with fractions. */
static inline double map_x(const struct panel *panel, double x)
{
	return panel->plot.x +
	       (x - panel->x.low) / (panel->x.high - panel->x.low) * (panel->plot.width - 1);
}

static inline double map_y(const struct panel *panel, double y)
{
	return panel->plot.y +
	       (panel->y.high - y) / (panel->y.high - panel->y.low) * (panel->plot.height - 1);
}

#endif
