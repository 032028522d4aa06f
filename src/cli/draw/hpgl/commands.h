/* The commands that the reader knows. Each reads its own parameters. */
#ifndef FBL_CLI_DRAW_HPGL_COMMANDS_H
#define FBL_CLI_DRAW_HPGL_COMMANDS_H

struct hpgl_plotter;

typedef void hpgl_handler(struct hpgl_plotter *plotter);

enum hpgl_trait {
	HPGL_RESTYLES = 1 << 0,	 /* may change how lines or fills look */
	HPGL_MAY_END = 1 << 1,	 /* a complete file may end with it, unterminated */
	HPGL_TEXT = 1 << 2,	 /* extends to the label terminator */
	HPGL_ENCODED = 1 << 3,	 /* extends to a semicolon */
	HPGL_CHARACTER = 1 << 4, /* its first parameter is one byte */
	/* Which of a handler's forms the command is: */
	HPGL_RELATIVE = 1 << 5,
	HPGL_FILLS = 1 << 6,
	HPGL_ALTERNATE = 1 << 7, /* it concerns the alternate character set */
};

struct hpgl_command {
	char name[3];
	unsigned traits;
	hpgl_handler *run; /* NULL if it has no effect on a screen */
};

/* Returns NULL for an unknown name. */
const struct hpgl_command *hpgl_find_command(const char *name);

/* reset.c */
hpgl_handler hpgl_begin_plot, hpgl_initialise, hpgl_set_defaults;

/* frame.c */
hpgl_handler hpgl_input_points, hpgl_scale, hpgl_input_window, hpgl_rotate;

/* pen.c */
hpgl_handler hpgl_select_pen, hpgl_pen_color, hpgl_color_range, hpgl_pen_width, hpgl_width_unit,
	hpgl_transparency, hpgl_line_type, hpgl_user_line_type, hpgl_fill_type;

/* vector.c */
hpgl_handler hpgl_plot, hpgl_pen_up, hpgl_pen_down, hpgl_tick_length, hpgl_tick;

/* encoded.c */
hpgl_handler hpgl_polyline_encoded;

/* curve.c */
hpgl_handler hpgl_chord_tolerance, hpgl_circle, hpgl_arc, hpgl_arc_through, hpgl_bezier;

/* polygon.c */
hpgl_handler hpgl_polygon_mode, hpgl_draw_polygon, hpgl_rectangle, hpgl_wedge;

/* charset.c */
hpgl_handler hpgl_character_set, hpgl_select_set;

/* lettering.c */
hpgl_handler hpgl_letter_sizing, hpgl_define_font, hpgl_direction, hpgl_slant, hpgl_extra_space,
	hpgl_label_origin, hpgl_define_terminator, hpgl_symbol_mode;

/* label.c */
hpgl_handler hpgl_label, hpgl_buffer_label, hpgl_print_buffered_label, hpgl_skip_label,
	hpgl_character_plot, hpgl_user_character;

#endif
