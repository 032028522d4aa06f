/* The look of a chart on a given canvas, and the parts that are painted in it. */
#ifndef FBL_CLI_PLOT_CHART_PAINTER_H
#define FBL_CLI_PLOT_CHART_PAINTER_H

#include "cli/common/gfx.h"
#include "cli/plot/chart/model.h"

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

/* painter.c: sizes, colours and pens. */
void painter_init(struct painter *painter, struct fbl_canvas *canvas, struct chart *chart);

void paint_grid_line(struct painter *painter, struct fbl_segment line);

/* `x` is the left edge, and `y` the top of the capitals. */
void paint_text(struct painter *painter, int32_t x, int32_t y, const char *text, uint32_t color);
int32_t text_width(const struct painter *painter, const char *text);

/* Sets the pen for a series. Returns whether it is dashed. */
bool use_series_pen(struct painter *painter, const struct chart *chart,
		    const struct series *series);
uint32_t series_color(const struct painter *painter, const struct series *series);

/*
 * shorten.c. Replaces parts of `text` with ellipses until it fits `width`. It keeps the start, and
 * the words in which the text first differs from each of `others`: "Pre…Upper" beside "Pre…Lower".
 */
void text_shorten(const struct painter *painter, const char *text, const char *const *others,
		  size_t other_count, int32_t width, char out[SHORTENED_SIZE]);

/* axes.c */
void choose_x_ticks(const struct painter *painter, const struct axis *axis, int32_t width,
		    struct ticks *out);

/* Right of `head`, puts the ticks of a sweep's `previous` pass in place of those in `ticks`. */
void splice_x_ticks(const struct painter *painter, const struct axis *previous, double head,
		    int32_t width, struct ticks *ticks);

void choose_y_ticks(const struct painter *painter, const struct axis *axis, struct panel *panel);
int32_t widest_label(const struct painter *painter, const struct ticks *ticks);

/* A panel's background, grid, frame and y labels. */
void paint_panel(struct painter *painter, const struct mapping *mapping, const struct ticks *x,
		 const struct ticks *y);

void paint_x_labels(struct painter *painter, const struct mapping *mapping,
		    const struct ticks *ticks);

/* curve.c */
void paint_series(struct painter *painter, const struct chart *chart, const struct series *series,
		  const struct mapping *mapping);

/* legend.c. First in each frame: formats a panel's latest values, for an axis of this `span`. */
void legend_update(const struct painter *painter, struct chart *chart, size_t panel, double span);

/* The rows that a panel's legend needs at this width, up to `most`. NO_PANEL has the constants. */
int32_t legend_rows(struct painter *painter, struct chart *chart, size_t panel, int32_t width,
		    int32_t most);
int32_t legend_row_height(const struct painter *painter);
void paint_legend(struct painter *painter, struct chart *chart, size_t panel, struct fbl_rect box);

static inline bool is_compact(const struct painter *painter)
{
	return painter->text_size < 7;
}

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
