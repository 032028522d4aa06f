/* Choosing ticks that fit, and drawing them with their grid. */
#include "cli/plot/chart/painter.h"

#define TRIES 12

int32_t widest_label(const struct painter *painter, const struct ticks *ticks)
{
	int32_t widest = 0;

	for (size_t i = 0; i < ticks->count; i++)
		widest = MAX(widest, text_width(painter, ticks->at[i].label));
	return widest;
}

/* Aims for ticks `spacing` pixels apart, but goes down to `closest` if needed to get two. */
static void find_spaced(const struct axis *axis, int32_t pixels, double spacing, double closest,
			struct ticks *out)
{
	double per_pixel = (axis->range.high - axis->range.low) / pixels;

	spacing = fmax(spacing, pixels / (MAX_TICKS - 2.0));
	ticks_find(axis, spacing * per_pixel, out);
	while (out->count < 2 && spacing > closest) {
		spacing = fmax(spacing / 1.5, closest);
		ticks_find(axis, spacing * per_pixel, out);
	}
}

void choose_y_ticks(const struct painter *painter, struct panel *panel)
{
	const struct axis axis = { painter->chart->settings.log_y ? AXIS_LOG : AXIS_LINEAR,
				   .range = panel->y };
	const int32_t height = panel->plot.height, text = painter->text_size;

	find_spaced(&axis, height, fmax(text * 2, sqrt((double)height * text) * 0.6), text + 2,
		    &panel->ticks);
}

static void find_x_ticks(const struct painter *painter, struct range range, int32_t width,
			 struct ticks *out)
{
	const double pixels_per_unit = width / (range.high - range.low);
	double spacing = painter->text_size * (painter->is_compact ? 4 : 6);
	struct axis axis = painter->chart->x_axis;

	axis.range = range;
	for (int try = 0; try < TRIES; try++) {
		find_spaced(&axis, width, spacing, try ? spacing : painter->text_size * 2, out);
		if (out->count < 2 || (out->at[1].at - out->at[0].at) * pixels_per_unit >=
					      widest_label(painter, out) + 2 * painter->gap)
			return;
		spacing *= 1.3;
	}
}

/* Right of a sweep's latest sample, the ticks are those of its previous pass. */
void choose_x_ticks(const struct painter *painter, const struct view *view, int32_t width,
		    struct ticks *out)
{
	struct ticks old;

	find_x_ticks(painter, view->x, width, out);
	if (!view->has_wrapped)
		return;
	find_x_ticks(painter, view->previous, width, &old);
	while (out->count && out->at[out->count - 1].at > view->shown.high)
		out->count--;
	for (size_t i = 0; i < old.count && out->count < MAX_TICKS; i++) {
		old.at[i].at += view->previous.high - view->previous.low;
		if (old.at[i].at > view->shown.high)
			out->at[out->count++] = old.at[i];
	}
}

static int32_t nearest(double pixels, int32_t start, int32_t length)
{
	return (int32_t)floor(fmin(fmax(pixels, start), start + length - 1) + 0.5);
}

void paint_panel(struct painter *painter, const struct panel *panel, const struct ticks *x)
{
	const struct ticks *y = &panel->ticks;
	const struct fbl_rect plot = panel->plot;
	int32_t right = plot.x + plot.width - 1, bottom = plot.y + plot.height - 1;
	const uint32_t frame = painter->theme->frame;
	int32_t line = painter->hairline, mark = painter->gap / 2 + line, text = painter->text_size;
	int32_t labels_end = plot.x - mark - painter->gap / 2;

	/* On the smallest one-bit screens, more dots would be taken for data. */
	bool vertical_grid = painter->has_shades || !painter->is_compact;
	bool horizontal_grid = vertical_grid || plot.height > 8 * text;

	gfx_fill(painter->canvas, plot.x, plot.y, plot.width, plot.height,
		 painter->has_shades ? painter->theme->panel : painter->theme->background);
	for (size_t i = 0; i < x->count; i++) {
		int32_t at = nearest(map_x(panel, x->at[i].at), plot.x, plot.width);

		if (vertical_grid)
			paint_grid_line(painter, (struct fbl_segment){ at, plot.y, at, bottom });
		gfx_fill(painter->canvas, at, bottom + 1, line, mark, frame);
	}
	for (size_t i = 0; i < y->count; i++) {
		int32_t at = nearest(map_y(panel, y->at[i].at), plot.y, plot.height);
		int32_t top = at - text / 2;

		top = top < plot.y - 1 && painter->is_compact ? plot.y - 1 : top;
		if (horizontal_grid)
			paint_grid_line(painter, (struct fbl_segment){ plot.x, at, right, at });
		gfx_fill(painter->canvas, plot.x - mark, at, mark, line, frame);

		const int32_t left = labels_end - text_width(painter, y->at[i].label);

		if (left >= 0)
			paint_text(painter, left, top, y->at[i].label, painter->theme->faint_text);
	}
	gfx_fill(painter->canvas, plot.x - line, plot.y, line, plot.height, frame);
	gfx_fill(painter->canvas, plot.x - line, bottom + 1, plot.width + line, line, frame);
}

void paint_x_labels(struct painter *painter, const struct panel *panel, const struct ticks *ticks)
{
	const struct fbl_rect plot = panel->plot;
	int32_t top = plot.y + plot.height + painter->gap + painter->hairline, free_from = 0;
	int32_t right = painter->width - painter->gap;

	for (size_t i = 0; i < ticks->count; i++) {
		int32_t width = text_width(painter, ticks->at[i].label);
		int32_t left =
			nearest(map_x(panel, ticks->at[i].at), plot.x, plot.width) - width / 2;

		left = left + width > right ? right - width : left < 0 ? 0 : left;
		if (left < free_from)
			continue;
		paint_text(painter, left, top, ticks->at[i].label, painter->theme->faint_text);
		free_from = left + width + painter->gap;
	}
}
