/* The layout of the whole picture: title, stacked panels with their legends, and the x axis. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "cli/plot/chart/painter.h"

#define CAPTION_SIZE (2 * CHART_TEXT_SIZE + 8)

struct frame {
	struct painter painter;
	struct chart *chart;
	struct fbl_rect body; /* what the panels and their legends and y labels share */
	struct fbl_rect constants;
	char caption[CAPTION_SIZE];
	struct axis x;
	struct range shown; /* of x: the axis's range, or a sweep's latest span */
	bool has_wrapped;
	struct axis previous; /* of a sweep that has wrapped: the pass that is being overwritten */
	struct axis y[CHART_MAX_SERIES];
};

/* A series takes the first free style when it first shows, and keeps it. */
static void assign_styles(struct chart *chart)
{
	uint64_t taken = 0;

	for (size_t i = 0; i < chart->series_count; i++)
		if (chart->series[i]->style != NO_STYLE)
			taken |= UINT64_C(1) << chart->series[i]->style;
	for (size_t i = 0; i < chart->series_count; i++) {
		struct series *series = chart->series[i];

		if (series->style == NO_STYLE && series_is_shown(series) &&
		    series->panel != NO_PANEL) {
			series->style = __builtin_ctzll(~taken);
			taken |= UINT64_C(1) << series->style;
		}
	}
}

static struct range xy_extent(const struct chart *chart)
{
	struct range extent = RANGE_EMPTY;

	for (size_t i = 0; i < chart->series_count; i++) {
		size_t count;
		const struct sample *samples = series_samples(chart, chart->series[i], &count);

		for (size_t j = 0; j < count; j++)
			extent = range_with(extent, samples[j].x);
	}
	return extent;
}

static struct axis find_x_axis(struct chart *chart)
{
	struct axis axis = { chart->x_kind, .unit = si_symbol(chart->x_unit),
			     .zones = &chart->zones };

	if (chart->settings.xy) {
		chart->xy_view =
			range_around(xy_extent(chart), chart->xy_view, chart->settings.live);
		axis.range = chart->xy_view;
	} else {
		axis.range = window_view(&chart->window, chart->settings.live);
	}

	double size = fabs(axis.range.low), span = axis.range.high - axis.range.low;

	if (span <= size * 1e-15 || span < 1e-300)
		axis.range.high = axis.range.low + fmax(1, size * 1e-12);
	if (axis.unit && *axis.unit == 's' && fmax(size, fabs(axis.range.high)) >= 1000)
		axis.unit = NULL;
	return axis;
}

static void find_shown(struct frame *frame)
{
	const struct window *window = &frame->chart->window;

	frame->shown = frame->x.range;
	frame->previous = frame->x;
	frame->has_wrapped = window_previous_pass(window, &frame->previous.range);
	if (frame->has_wrapped)
		frame->shown = (struct range){ window->extent.high - window->sweep_span,
					       window->extent.high };
}

static void write_caption(struct frame *frame)
{
	const struct chart *chart = frame->chart;
	char *out = frame->caption, first[LABEL_SIZE], last[LABEL_SIZE];

	if (frame->x.kind >= AXIS_DATE) {
		format_date(first, &frame->x, frame->shown.low);
		format_date(last, &frame->x, frame->shown.high);
		snprintf(out, CAPTION_SIZE, strcmp(first, last) != 0 ? "%s to %s" : "%s", first,
			 last);
	} else if (*chart->x_unit && !frame->x.unit && frame->x.kind != AXIS_CLOCK) {
		snprintf(out, CAPTION_SIZE, "%s (%s)", chart->x_label, chart->x_unit);
	} else {
		snprintf(out, CAPTION_SIZE, "%s", chart->x_label);
	}
}

static void paint_centred(struct painter *painter, int32_t y, const char *text, uint32_t color)
{
	char line[SHORTENED_SIZE];

	text_shorten(painter, text, NULL, 0, painter->width, line);
	paint_text(painter, (painter->width - text_width(painter, line)) / 2, y, line, color);
}

static int32_t edge_of(const struct painter *painter)
{
	return is_compact(painter) ? 0 : painter->gap + 1;
}

static int32_t title_size(const struct painter *painter)
{
	return painter->text_size + (is_compact(painter) ? 0 : painter->text_size / 3);
}

/* The area that remains after the title, the x labels and the caption. */
static struct fbl_rect find_body(const struct frame *frame)
{
	const struct painter *painter = &frame->painter;
	int32_t edge = edge_of(painter), top = edge, bottom = painter->height - (edge ? edge : 1);

	if (frame->chart->settings.title)
		top += title_size(painter) + painter->gap + edge / 2;
	if (*frame->caption)
		bottom -= painter->text_size + painter->gap + 1;
	bottom -= painter->text_size + painter->gap + painter->hairline;
	return (struct fbl_rect){ edge, top, painter->width - edge * 3, bottom - top };
}

/* Takes the rows for the constants' values from the top of the body. */
static void place_constants(struct frame *frame)
{
	struct fbl_rect *body = &frame->body;
	const int32_t row = legend_row_height(&frame->painter), most = body->height / 4 / row;

	frame->constants = *body;
	frame->constants.height = row * legend_rows(&frame->painter, frame->chart, NO_PANEL,
						    body->width, MAX(most, 1));
	body->y += frame->constants.height;
	body->height -= frame->constants.height;
}

/* Fills only around the panels. Painting under them too would add a tenth to a frame's time. */
static void paint_background(struct frame *frame, size_t panel_count)
{
	struct painter *painter = &frame->painter;
	uint32_t color = painter->theme->background;
	int32_t top = 0, width = painter->width;

	for (size_t i = 0; i < panel_count; i++) {
		struct fbl_rect plot = frame->chart->panels[i].plot;
		int32_t right = plot.x + plot.width;

		gfx_fill(&painter->gfx, 0, top, width, plot.y - top, color);
		gfx_fill(&painter->gfx, 0, plot.y, plot.x, plot.height, color);
		gfx_fill(&painter->gfx, right, plot.y, width - right, plot.height, color);
		top = plot.y + plot.height;
	}
	gfx_fill(&painter->gfx, 0, top, width, painter->height - top, color);
}

static void paint_title_and_caption(struct frame *frame)
{
	struct painter *painter = &frame->painter;
	int32_t edge = edge_of(painter), usual = painter->text_size;

	if (frame->chart->settings.title) {
		painter->text_size = title_size(painter);
		paint_centred(painter, edge, frame->chart->settings.title, painter->theme->text);
		painter->text_size = usual;
	}
	if (*frame->caption)
		paint_centred(painter, painter->height - edge - usual, frame->caption,
			      painter->theme->faint_text);
}

/* Gives each panel its rows. Returns false if they would be lower than their labels. */
static bool stack_panels(struct frame *frame)
{
	struct painter *painter = &frame->painter;
	struct chart *chart = frame->chart;
	int32_t count = (int32_t)chart->panel_count, row = legend_row_height(painter);
	int32_t between = is_compact(painter) ? 3 : painter->gap * 3 / 2;
	int32_t spare = frame->body.height - (count - 1) * between, y = frame->body.y;
	int32_t most_rows = spare / count * 2 / 5 / row;
	int32_t indent = is_compact(painter) ? 0 : chart->margin;

	for (size_t i = 0; i < chart->panel_count; i++) {
		struct fbl_rect *legend = &chart->panels[i].legend;

		legend->x = frame->body.x + indent;
		legend->width = frame->body.width - indent;
		legend->height =
			row * legend_rows(painter, chart, i, legend->width, MAX(most_rows, 1));
		spare -= legend->height;
	}
	for (int32_t i = 0; i < count; i++) {
		struct panel *panel = &chart->panels[i];

		panel->legend.y = y;
		panel->plot =
			(struct fbl_rect){ frame->body.x + chart->margin, y + panel->legend.height,
					   frame->body.width - chart->margin,
					   spare * (i + 1) / count - spare * i / count };
		y = panel->plot.y + panel->plot.height + between;
	}
	return spare > painter->text_size * count && frame->body.width - chart->margin >= 2;
}

/* A scale needs two labels, so widen a short panel's range until it has two ticks. */
static void extend_to_two_ticks(struct frame *frame, size_t index)
{
	const struct range fixed = frame->chart->settings.y;
	struct panel *panel = &frame->chart->panels[index];
	struct axis *axis = &frame->y[index];
	struct range tight = axis->range;
	double step = (tight.high - tight.low) / 12;

	for (int try = 0; try < 8; try++) {
		choose_y_ticks(&frame->painter, axis, panel);
		if (panel->ticks.count >= 2)
			return;
		axis->range.low -= isnan(fixed.low) ? step : 0;
		axis->range.high += isnan(fixed.high) ? step : 0;
	}
	axis->range = tight;
}

static void scale_panels(struct frame *frame, int32_t most)
{
	struct chart *chart = frame->chart;
	const bool log = chart->settings.log_y;

	panels_arrange(chart, (size_t)MAX(most, 1));
	for (size_t i = 0; i < chart->panel_count; i++) {
		const struct range y = panel_scale(chart, i, frame->shown);

		frame->y[i] = (struct axis){ .kind = log ? AXIS_LOG : AXIS_LINEAR, .range = y };
		legend_update(&frame->painter, chart, i,
			      log ? pow(10, y.high) - pow(10, y.low) : y.high - y.low);
	}
}

/* The margin for y labels only grows while the chart is live, so the panels stay put. */
static bool lay_out(struct frame *frame)
{
	struct chart *chart = frame->chart;
	const int32_t text = frame->painter.text_size;

	scale_panels(frame,
		     frame->body.height / (is_compact(&frame->painter) ? text * 5 : text * 13 / 2));
	chart->margin = chart->settings.live ? chart->margin : 0;
	if (!chart->panel_count || !stack_panels(frame))
		return false;
	for (size_t i = 0; i < chart->panel_count; i++) {
		extend_to_two_ticks(frame, i);

		/* Labels that would take over half of the width get no room, and are left out. */
		const int32_t marks = frame->painter.gap + frame->painter.hairline + 1;
		const int32_t needed =
			widest_label(&frame->painter, &chart->panels[i].ticks) + marks;

		chart->margin = MAX(chart->margin, needed > frame->body.width / 2 ? marks : needed);
	}
	return stack_panels(frame);
}

/* Paints only the columns from `left` up to `right`. */
static void paint_curves(struct frame *frame, size_t panel, const struct mapping *mapping,
			 int32_t left, int32_t right)
{
	struct painter *painter = &frame->painter;
	const struct chart *chart = frame->chart;
	const struct fbl_rect clip = { left, mapping->plot.y, right - left, mapping->plot.height };

	if (left >= right)
		return;
	gfx_check(&painter->gfx, fbl_set_clip(painter->gfx.canvas, &clip));
	for (size_t i = 0; i < chart->series_count; i++)
		if (series_is_in(chart->series[i], panel))
			paint_series(painter, chart, chart->series[i], mapping);
	gfx_check(&painter->gfx, fbl_set_clip(painter->gfx.canvas, NULL));
}

/* A gap parts a sweep's latest sample from what is left of the previous pass. */
static void paint_passes(struct frame *frame, size_t panel, struct mapping mapping)
{
	const int32_t right = mapping.plot.x + mapping.plot.width;

	paint_curves(frame, panel, &mapping, mapping.plot.x, right);
	if (!frame->has_wrapped)
		return;

	const int32_t head = (int32_t)map_x(&mapping, frame->shown.high);

	mapping.x = frame->previous.range;
	paint_curves(frame, panel, &mapping, head + frame->painter.text_size * 3 / 2, right);
}

static void paint_panels(struct frame *frame)
{
	struct painter *painter = &frame->painter;
	struct chart *chart = frame->chart;
	struct ticks x;

	choose_x_ticks(painter, &frame->x, chart->panels[0].plot.width, &x);
	if (frame->has_wrapped)
		splice_x_ticks(painter, &frame->previous, frame->shown.high,
			       chart->panels[0].plot.width, &x);
	for (size_t i = 0; i < chart->panel_count; i++) {
		struct mapping mapping = { frame->x.range, frame->y[i].range,
					   chart->panels[i].plot };

		choose_y_ticks(painter, &frame->y[i], &chart->panels[i]);
		paint_panel(painter, &mapping, &x, &chart->panels[i].ticks);
		paint_passes(frame, i, mapping);
		paint_legend(painter, chart, i, chart->panels[i].legend);
		if (i + 1 == chart->panel_count)
			paint_x_labels(painter, &mapping, &x);
	}
}

/* Where there is no room for axes, the lines take the whole canvas. */
static void paint_lines_alone(struct frame *frame)
{
	struct painter *painter = &frame->painter;
	const struct fbl_rect all = { 0, 0, painter->width, painter->height };

	scale_panels(frame, 1);
	gfx_fill(&painter->gfx, 0, 0, all.width, all.height, painter->theme->background);
	if (all.width > 1 && all.height > 1)
		paint_passes(frame, 0, (struct mapping){ frame->x.range, frame->y[0].range, all });
}

/* Dark on light, so that it stands out in any format. */
static void paint_notice(struct painter *painter, int32_t top, const char *notice)
{
	int32_t width = text_width(painter, notice) + 2 * painter->gap;

	gfx_fill(&painter->gfx, (painter->width - width) / 2, top, width,
		 painter->text_size + 2 * painter->gap, painter->theme->alert);
	paint_centred(painter, top + painter->gap, notice, painter->theme->background);
}

bool chart_draw(struct chart *chart, struct fbl_canvas *canvas, const char *notice)
{
	struct frame frame = { .chart = chart, .x = find_x_axis(chart) };
	struct painter *painter = &frame.painter;

	painter_init(painter, canvas, chart);
	gfx_check(&painter->gfx, fbl_set_join(canvas, FBL_JOIN_ROUND));
	find_shown(&frame);
	panels_find_constants(chart);
	assign_styles(chart);
	legend_update(painter, chart, NO_PANEL, INFINITY);
	if (!is_compact(painter))
		write_caption(&frame);
	frame.body = find_body(&frame);
	place_constants(&frame);

	bool has_panels = lay_out(&frame);

	if (!has_panels && chart->panel_count) {
		paint_lines_alone(&frame);
	} else {
		paint_background(&frame, chart->panel_count);
		paint_title_and_caption(&frame);
		paint_legend(painter, chart, NO_PANEL, frame.constants);
	}
	if (has_panels)
		paint_panels(&frame);
	if (notice)
		paint_notice(painter,
			     has_panels ? chart->panels[0].plot.y + painter->gap
					: painter->height / 2 - painter->text_size,
			     notice);
	return !painter->gfx.failed;
}
