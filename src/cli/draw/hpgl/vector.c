/* Straight moves and tick marks. */
#include "cli/draw/hpgl/plotter.h"

static void plot_pairs(struct hpgl_plotter *plotter)
{
	struct vec pair;

	while (hpgl_pair(plotter, &pair)) {
		hpgl_move(plotter, hpgl_locate(plotter, pair, plotter->drawing.relative));
		hpgl_draw_symbol(plotter);
	}
}

void hpgl_plot(struct hpgl_plotter *plotter)
{
	plotter->drawing.relative = plotter->traits & HPGL_RELATIVE;
	plot_pairs(plotter);
}

void hpgl_pen_up(struct hpgl_plotter *plotter)
{
	plotter->pen_down = false;
	plot_pairs(plotter);
}

/* The pen leaves a dot where it lands, even if it goes nowhere. */
void hpgl_pen_down(struct hpgl_plotter *plotter)
{
	if (!plotter->pen_down && !plotter->polygon.recording)
		hpgl_record_line(plotter, HPGL_SHAPE_LINES, plotter->at, plotter->at);
	plotter->pen_down = true;
	plot_pairs(plotter);
}

void hpgl_tick_length(struct hpgl_plotter *plotter)
{
	struct hpgl_drawing *drawing = &plotter->drawing;

	if (hpgl_number(plotter, &drawing->tick_up))
		drawing->tick_down = hpgl_number_or(plotter, 0);
	else
		drawing->tick_up = drawing->tick_down = 0.5;
}

/* XT marks the x axis, and so is upright. */
void hpgl_tick(struct hpgl_plotter *plotter)
{
	const bool is_x = plotter->scanner.name[0] == 'X';
	const struct vec span = vec_mul(hpgl_span(plotter), (struct vec){ !is_x, is_x });

	hpgl_record_line(plotter, HPGL_SHAPE_SOLID_LINES,
			 vec_step(plotter->at, span, -plotter->drawing.tick_down / 100),
			 vec_step(plotter->at, span, plotter->drawing.tick_up / 100));
}
