#include "cli/draw/hpgl/commands.h"

#include <string.h>

#include "cli/draw/hpgl/plotter.h"

/* In order of name. */
static const struct hpgl_command commands[] = {
	{ "AA", 0, hpgl_arc },
	{ "AD", HPGL_ALTERNATE | HPGL_MAY_END, hpgl_define_font },
	{ "AF", HPGL_MAY_END, hpgl_eject },
	{ "AH", HPGL_MAY_END, hpgl_eject },
	{ "AR", HPGL_RELATIVE, hpgl_arc },
	{ "AT", 0, hpgl_arc_through },
	{ "BL", HPGL_TEXT, hpgl_buffer_label },
	{ "BP", HPGL_RESTYLES, hpgl_begin_plot },
	{ "BR", HPGL_RELATIVE, hpgl_bezier },
	{ "BZ", 0, hpgl_bezier },
	{ "CA", HPGL_ALTERNATE | HPGL_MAY_END, hpgl_character_set },
	{ "CI", 0, hpgl_circle },
	{ "CP", 0, hpgl_character_plot },
	{ "CR", 0, hpgl_color_range },
	{ "CS", HPGL_MAY_END, hpgl_character_set },
	{ "CT", 0, hpgl_chord_tolerance },
	{ "DF", HPGL_RESTYLES | HPGL_MAY_END, hpgl_set_defaults },
	{ "DI", 0, hpgl_direction },
	{ "DR", HPGL_RELATIVE, hpgl_direction },
	{ "DT", HPGL_CHARACTER, hpgl_define_terminator },
	{ "EA", 0, hpgl_rectangle },
	{ "EP", HPGL_MAY_END, hpgl_draw_polygon },
	{ "ER", HPGL_RELATIVE, hpgl_rectangle },
	{ "ES", 0, hpgl_extra_space },
	{ "EW", 0, hpgl_wedge },
	{ "FP", HPGL_FILLS | HPGL_MAY_END, hpgl_draw_polygon },
	{ "FT", HPGL_RESTYLES, hpgl_fill_type },
	{ "IN", HPGL_RESTYLES | HPGL_MAY_END, hpgl_initialise },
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
	{ "SM", HPGL_CHARACTER, hpgl_symbol_mode },
	{ "SP", HPGL_RESTYLES | HPGL_MAY_END, hpgl_select_pen },
	{ "SR", HPGL_RELATIVE, hpgl_letter_sizing },
	{ "SS", HPGL_MAY_END, hpgl_select_set },
	{ "TL", 0, hpgl_tick_length },
	{ "TR", HPGL_RESTYLES, hpgl_transparency },
	{ "UC", 0, hpgl_user_character },
	{ "UL", HPGL_RESTYLES, hpgl_user_line_type },
	{ "WD", HPGL_TEXT, hpgl_skip_label },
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
