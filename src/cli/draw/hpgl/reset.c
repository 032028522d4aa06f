/* DF, IN and BP, which restore the plotter's defaults. */
#include "cli/draw/hpgl/plotter.h"

void hpgl_set_defaults(struct hpgl_plotter *plotter)
{
	const struct hpgl_frame kept = plotter->frame;

	plotter->frame = (struct hpgl_frame){
		.p1 = kept.p1, .p2 = kept.p2, .rotation = kept.rotation, .scale = { 1, 1 }
	};
	plotter->drawing = (struct hpgl_drawing){
		.line_type = { .number = 2, .length = 4, .relative = true },
		.fill = { .direction = { 1, 0 }, .shade = 0.5 },
		.tick_up = 0.5,
		.tick_down = 0.5,
	};
	plotter->lettering = (struct hpgl_lettering){ .direction = { 1, 0 },
						      .origin = 1,
						      .terminator = ASCII_ETX };
	plotter->polygon.vertices.count = 0;
	plotter->polygon.recording = plotter->polygon.open = false;
	hpgl_jump(plotter, plotter->at);
}

void hpgl_reset(struct hpgl_plotter *plotter)
{
	hpgl_reset_frame(&plotter->frame);
	plotter->at = (struct vec){ 0, 0 };
	plotter->pen_down = plotter->style_recorded = false;
	plotter->pens = (struct hpgl_pens){ .current = 1, .color_max = { 255, 255, 255 } };
	hpgl_set_defaults(plotter);
}

/* IN keeps the selected pen. If there is none it selects pen 1, or nothing would be drawn. */
void hpgl_initialise(struct hpgl_plotter *plotter)
{
	size_t pen = plotter->pens.current;

	hpgl_reset(plotter);
	if (pen)
		plotter->pens.current = pen;
}

/* Within a PCL page, several plots may lie over one another, each with its own BP. */
void hpgl_begin_plot(struct hpgl_plotter *plotter)
{
	if (!plotter->scanner.shares_page)
		hpgl_eject(plotter);
	hpgl_reset(plotter);
	plotter->version_2 = true;
}
