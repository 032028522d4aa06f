/* The commands that the reader knows, and those that restore the plotter's defaults. */
#include <string.h>

#include "cli/draw/hpgl/plotter.h"

static void set_defaults(struct hpgl_plotter *plotter)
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
	set_defaults(plotter);
}

/* IN keeps the selected pen. If there is none it selects pen 1, or nothing would be drawn. */
static void initialise(struct hpgl_plotter *plotter)
{
	size_t pen = plotter->pens.current;

	hpgl_reset(plotter);
	if (pen)
		plotter->pens.current = pen;
}

/* Within a PCL page, several plots may lie over one another, each with its own BP. */
static void begin_plot(struct hpgl_plotter *plotter)
{
	if (!plotter->scanner.shares_page)
		hpgl_eject(plotter);
	hpgl_reset(plotter);
	plotter->version_2 = true;
}

/* In order of name. */
static const struct hpgl_command commands[] = {
	{ "AA", 0, hpgl_arc },
	{ "AD", HPGL_ALTERNATE | HPGL_MAY_END, hpgl_define_font },
	{ "AF", HPGL_MAY_END, hpgl_eject },
	{ "AH", HPGL_MAY_END, hpgl_eject },
	{ "AR", HPGL_RELATIVE, hpgl_arc },
	{ "AT", 0, hpgl_arc_through },
	{ "BL", HPGL_TEXT, hpgl_buffer_label },
	{ "BP", HPGL_RESTYLES, begin_plot },
	{ "BR", HPGL_RELATIVE, hpgl_bezier },
	{ "BZ", 0, hpgl_bezier },
	{ "CA", HPGL_ALTERNATE | HPGL_MAY_END, hpgl_character_set },
	{ "CI", 0, hpgl_circle },
	{ "CP", 0, hpgl_character_plot },
	{ "CR", 0, hpgl_color_range },
	{ "CS", HPGL_MAY_END, hpgl_character_set },
	{ "CT", 0, hpgl_chord_tolerance },
	{ "DF", HPGL_RESTYLES | HPGL_MAY_END, set_defaults },
	{ "DI", 0, hpgl_direction },
	{ "DR", HPGL_RELATIVE, hpgl_direction },
	{ "DT", 0, hpgl_define_terminator },
	{ "EA", 0, hpgl_rectangle },
	{ "EP", HPGL_MAY_END, hpgl_draw_polygon },
	{ "ER", HPGL_RELATIVE, hpgl_rectangle },
	{ "ES", 0, hpgl_extra_space },
	{ "EW", 0, hpgl_wedge },
	{ "FP", HPGL_FILLS | HPGL_MAY_END, hpgl_draw_polygon },
	{ "FT", HPGL_RESTYLES, hpgl_fill_type },
	{ "IN", HPGL_RESTYLES | HPGL_MAY_END, initialise },
	{ "IP", HPGL_RESTYLES, hpgl_input_points },
	{ "IR", HPGL_RESTYLES | HPGL_RELATIVE, hpgl_input_points },
	{ "IW", 0, hpgl_input_window },
	{ "LB", HPGL_TEXT, hpgl_label },
	{ "LO", 0, hpgl_label_origin },
	{ "LT", HPGL_RESTYLES, hpgl_line_type },
	{ "PA", 0, hpgl_plot },
	{ "PB", 0, hpgl_print_buffered_label },
	{ "PC", HPGL_RESTYLES, hpgl_pen_color },
	{ "PD", 0, hpgl_pen_down },
	{ "PE", HPGL_ENCODED, hpgl_polyline_encoded },
	{ "PG", HPGL_MAY_END, hpgl_eject },
	{ "PM", 0, hpgl_polygon_mode },
	{ "PR", HPGL_RELATIVE, hpgl_plot },
	{ "PU", HPGL_MAY_END, hpgl_pen_up },
	{ "PW", HPGL_RESTYLES, hpgl_pen_width },
	{ "RA", HPGL_FILLS, hpgl_rectangle },
	{ "RO", HPGL_RESTYLES, hpgl_rotate },
	{ "RR", HPGL_FILLS | HPGL_RELATIVE, hpgl_rectangle },
	{ "RT", HPGL_RELATIVE, hpgl_arc_through },
	{ "SA", HPGL_ALTERNATE | HPGL_MAY_END, hpgl_select_set },
	{ "SC", 0, hpgl_scale },
	{ "SD", 0, hpgl_define_font },
	{ "SI", 0, hpgl_letter_sizing },
	{ "SL", 0, hpgl_slant },
	{ "SM", 0, hpgl_symbol_mode },
	{ "SP", HPGL_RESTYLES | HPGL_MAY_END, hpgl_select_pen },
	{ "SR", HPGL_RELATIVE, hpgl_letter_sizing },
	{ "SS", HPGL_MAY_END, hpgl_select_set },
	{ "TL", 0, hpgl_tick_length },
	{ "TR", HPGL_RESTYLES, hpgl_transparency },
	{ "UC", 0, hpgl_user_character },
	{ "UL", HPGL_RESTYLES, hpgl_user_line_type },
	{ "WD", HPGL_TEXT, NULL },
	{ "WG", HPGL_FILLS, hpgl_wedge },
	{ "WU", 0, hpgl_width_unit },
	{ "XT", 0, hpgl_tick },
	{ "YT", 0, hpgl_tick },
};

/* Queries, comments and settings that change nothing on a screen. */
static const char ignored[] = "AC AP AS CC CF CO CV EC FS GM IM LA MC MG MT NP NR OA OC OD OE OF "
			      "OH OI OO OP OS OT OW PP PS PT QL RP ST VA VN VS";

static int compare_name(const void *name, const void *command)
{
	return memcmp(name, ((const struct hpgl_command *)command)->name, 2);
}

const struct hpgl_command *hpgl_find_command(const char *name)
{
	static const struct hpgl_command no_effect = { "", HPGL_MAY_END, NULL };
	const struct hpgl_command *command =
		bsearch(name, commands, sizeof(commands) / sizeof(*commands), sizeof(*commands),
			compare_name);

	return command || !strstr(ignored, name) ? command : &no_effect;
}
