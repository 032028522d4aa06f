/* The layout of the whole picture: title, stacked panels with their legends, and the x axis. */
#include "cli/plot/chart/painter.h"

#define CAPTION_SIZE (2 * CHART_TEXT_SIZE + 8)

/* A series takes the first free style when it first shows as a line, and keeps it. */
static void assign_styles(struct chart *chart)
{
	uint64_t taken = 0;

	FOR_SERIES (series, chart)
		if (series->style != NO_STYLE)
			taken |= UINT64_C(1) << series->style;
	FOR_SERIES (series, chart) {
		if (series->style == NO_STYLE && series->host) {
			series->style = __builtin_ctzll(~taken);
			taken |= UINT64_C(1) << series->style;
		}
	}
}

static struct view find_view(struct chart *chart)
{
	struct view view = chart->settings.xy ? (struct view){ .x = panels_scale_xy(chart) }
					      : window_view(&chart->window, chart->settings.live);
	const double size = fabs(view.x.low), span = view.x.high - view.x.low;
	const char *unit = si_symbol(chart->x_unit);

	if (span <= size * 1e-15 || span < 1e-300)
		view.x.high = view.x.low + fmax(1, size * 1e-12);
	view.shown = view.has_wrapped ? view.shown : view.x;

	/* Nobody counts in kiloseconds. */
	chart->x_axis.unit =
		unit && *unit == 's' && fmax(size, fabs(view.x.high)) >= 1000 ? NULL : unit;
	return view;
}

static void write_caption(const struct chart *chart, struct range shown, char out[CAPTION_SIZE])
{
	const struct axis *axis = &chart->x_axis;
	char first[LABEL_SIZE], last[LABEL_SIZE];

	if (axis->kind >= AXIS_DATE) {
		format_date(first, axis, shown.low);
		format_date(last, axis, shown.high);
		snprintf(out, CAPTION_SIZE, strcmp(first, last) != 0 ? "%s to %s" : "%s", first,
			 last);
	} else if (*chart->x_unit && !axis->unit && axis->kind != AXIS_CLOCK) {
		snprintf(out, CAPTION_SIZE, "%s (%s)", chart->x_label, chart->x_unit);
	} else {
		snprintf(out, CAPTION_SIZE, "%s", chart->x_label);
	}
}

static void paint_centred(struct painter *painter, int32_t y, const char *text, uint32_t color)
{
	char line[SHORTENED_SIZE];

	text_shorten(painter, text, false, painter->width, line);
	paint_text(painter, (painter->width - text_width(painter, line)) / 2, y, line, color);
}

/* The area that remains after the title, the x labels and the caption. */
static struct fbl_rect find_body(const struct painter *painter, const char *caption)
{
	int32_t edge = painter->edge, top = edge, bottom = painter->height - MAX(edge, 1);

	if (painter->chart->settings.title)
		top += painter->title_size + painter->gap + edge / 2;
	if (*caption)
		bottom -= painter->text_size + painter->gap + 1;
	bottom -= painter->text_size + painter->gap + painter->hairline;
	return (struct fbl_rect){ edge, top, painter->width - edge * 3, bottom - top };
}

/* Takes the rows for the constants' values from the top of the body. */
static struct legend place_constants(const struct painter *painter, struct fbl_rect *body)
{
	FOR_PANEL (series, painter->chart, NO_PANEL)
		legend_update(painter, series, INFINITY);

	const struct fbl_rect room = { body->x, body->y, body->width, body->height / 4 };
	const struct legend legend = legend_fit(painter, NO_PANEL, room);

	body->y += legend.box.height;
	body->height -= legend.box.height;
	return legend;
}

/* Fills only around the panels. Painting under them too would add a tenth to a frame's time. */
static void paint_background(struct painter *painter)
{
	const uint32_t color = painter->theme->background;
	int32_t top = 0, width = painter->width;

	for (size_t i = 0; i < painter->chart->panel_count; i++) {
		const struct fbl_rect plot = painter->chart->panels[i].plot;
		const int32_t right = plot.x + plot.width;

		gfx_fill(painter->canvas, 0, top, width, plot.y - top, color);
		gfx_fill(painter->canvas, 0, plot.y, plot.x, plot.height, color);
		gfx_fill(painter->canvas, right, plot.y, width - right, plot.height, color);
		top = plot.y + plot.height;
	}
	gfx_fill(painter->canvas, 0, top, width, painter->height - top, color);
}

static void paint_title_and_caption(struct painter *painter, const char *caption)
{
	const char *title = painter->chart->settings.title;
	const int32_t usual = painter->text_size;

	painter->text_size = painter->title_size;
	if (title)
		paint_centred(painter, painter->edge, title, painter->theme->text);
	painter->text_size = usual;
	paint_centred(painter, painter->height - painter->edge - usual, caption,
		      painter->theme->faint_text);
}

/* Gives each panel its rows. Returns false if they would be lower than their labels. */
static bool stack_panels(const struct painter *painter, struct fbl_rect body)
{
	struct chart *chart = painter->chart;
	const int32_t count = (int32_t)chart->panel_count, margin = chart->margin;
	const int32_t between = painter->is_compact ? 3 : painter->gap * 3 / 2;
	const int32_t indent = painter->is_compact ? 0 : margin;
	int32_t spare = body.height - (count - 1) * between, y = body.y;
	const struct fbl_rect room = { body.x + indent, 0, body.width - indent,
				       spare / count * 2 / 5 };

	for (size_t i = 0; i < chart->panel_count; i++) {
		chart->panels[i].legend = legend_fit(painter, i, room);
		spare -= chart->panels[i].legend.box.height;
	}
	for (int32_t i = 0; i < count; i++) {
		struct panel *panel = &chart->panels[i];

		panel->legend.box.y = y;
		panel->plot = (struct fbl_rect){ body.x + margin, y + panel->legend.box.height,
						 body.width - margin,
						 spare * (i + 1) / count - spare * i / count };
		y = panel->plot.y + panel->plot.height + between;
	}
	return spare > painter->text_size * count && body.width - margin >= 2;
}

/* A scale needs two labels, so widen a short panel's range until it has two ticks. */
static void extend_to_two_ticks(const struct painter *painter, struct panel *panel)
{
	const struct range fixed = painter->chart->settings.y, tight = panel->y;
	const double step = (tight.high - tight.low) / 12;

	for (int try = 0; try < 8; try++) {
		choose_y_ticks(painter, panel);
		if (panel->ticks.count >= 2)
			return;
		panel->y.low -= isnan(fixed.low) ? step : 0;
		panel->y.high += isnan(fixed.high) ? step : 0;
	}
	panel->y = tight;
}

static void scale_panels(const struct painter *painter, const struct view *view, int32_t most)
{
	struct chart *chart = painter->chart;

	panels_arrange(chart, (size_t)MAX(most, 1));
	for (size_t i = 0; i < chart->panel_count; i++) {
		const struct range y = chart->panels[i].y = panel_scale(chart, i, view->shown);
		const double span =
			chart->settings.log_y ? pow(10, y.high) - pow(10, y.low) : y.high - y.low;

		FOR_PANEL (series, chart, i)
			legend_update(painter, series, span);
	}
}

/* The margin for y labels only grows while the chart is live, so the panels stay put. */
static bool lay_out(const struct painter *painter, const struct view *view, struct fbl_rect body)
{
	struct chart *chart = painter->chart;
	const int32_t text = painter->text_size, marks = painter->gap + painter->hairline + 1;

	scale_panels(painter, view, body.height / (painter->is_compact ? text * 5 : text * 13 / 2));
	chart->margin = chart->settings.live ? chart->margin : 0;
	if (!chart->panel_count || !stack_panels(painter, body))
		return false;
	for (size_t i = 0; i < chart->panel_count; i++) {
		extend_to_two_ticks(painter, &chart->panels[i]);

		/* Labels that would take over half of the width get no room, and are left out. */
		const int32_t needed = widest_label(painter, &chart->panels[i].ticks) + marks;

		chart->margin = MAX(chart->margin, needed > body.width / 2 ? marks : needed);
	}
	return stack_panels(painter, body);
}

/* Paints the samples in `x`, but only in the columns from `left` on. */
static void paint_pass(struct painter *painter, size_t index, struct range x, int32_t left)
{
	struct panel *panel = &painter->chart->panels[index];
	const struct fbl_rect plot = panel->plot;
	const struct fbl_rect clip = { left, plot.y, plot.x + plot.width - left, plot.height };

	if (clip.width <= 0)
		return;
	panel->x = x;
	fbl_set_clip(painter->canvas, &clip);
	FOR_PANEL (series, painter->chart, index)
		paint_series(painter, series, panel);
	fbl_set_clip(painter->canvas, NULL);
}

/* A gap parts a sweep's latest sample from what is left of the previous pass. */
static void paint_curves(struct painter *painter, const struct view *view, size_t index)
{
	struct panel *panel = &painter->chart->panels[index];

	paint_pass(painter, index, view->x, panel->plot.x);
	if (view->has_wrapped)
		paint_pass(painter, index, view->previous,
			   (int32_t)map_x(panel, view->shown.high) + painter->text_size * 3 / 2);
	panel->x = view->x;
}

static void paint_panels(struct painter *painter, const struct view *view)
{
	struct chart *chart = painter->chart;
	struct ticks x;

	choose_x_ticks(painter, view, chart->panels[0].plot.width, &x);
	for (size_t i = 0; i < chart->panel_count; i++) {
		struct panel *panel = &chart->panels[i];

		panel->x = view->x;
		choose_y_ticks(painter, panel);
		paint_panel(painter, panel, &x);
		paint_curves(painter, view, i);
		paint_legend(painter, &panel->legend);
	}
	paint_x_labels(painter, &chart->panels[chart->panel_count - 1], &x);
}

/* Where there is no room for axes, the lines take the whole canvas. */
static void paint_lines_alone(struct painter *painter, const struct view *view)
{
	scale_panels(painter, view, 1);
	painter->chart->panels[0].plot = (struct fbl_rect){ 0, 0, painter->width, painter->height };
	gfx_fill(painter->canvas, 0, 0, painter->width, painter->height,
		 painter->theme->background);
	if (painter->width > 1 && painter->height > 1)
		paint_curves(painter, view, 0);
}

/* Dark on light, so that it stands out in any format. */
static void paint_notice(struct painter *painter, int32_t top, const char *notice)
{
	const int32_t width = text_width(painter, notice) + 2 * painter->gap;

	gfx_fill(painter->canvas, (painter->width - width) / 2, top, width,
		 painter->text_size + 2 * painter->gap, painter->theme->alert);
	paint_centred(painter, top + painter->gap, notice, painter->theme->background);
}

bool chart_draw(struct chart *chart, struct fbl_canvas *canvas, const char *notice)
{
	const struct view view = find_view(chart);
	char caption[CAPTION_SIZE] = "";
	struct painter painter;

	painter_init(&painter, canvas, chart);
	fbl_set_join(canvas, FBL_JOIN_ROUND);
	panels_find_constants(chart);
	assign_styles(chart);
	if (!painter.is_compact)
		write_caption(chart, view.shown, caption);

	struct fbl_rect body = find_body(&painter, caption);
	const struct legend constants = place_constants(&painter, &body);
	const bool has_panels = lay_out(&painter, &view, body);

	if (!has_panels && chart->panel_count) {
		paint_lines_alone(&painter, &view);
	} else {
		paint_background(&painter);
		paint_title_and_caption(&painter, caption);
		paint_legend(&painter, &constants);
	}
	if (has_panels)
		paint_panels(&painter, &view);
	if (*notice)
		paint_notice(&painter,
			     has_panels ? chart->panels[0].plot.y + painter.gap
					: painter.height / 2 - painter.text_size,
			     notice);
	return gfx_succeeded();
}
