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
hpgl_handler hpgl_input_points, hpgl_input_relative_points, hpgl_scale, hpgl_input_window,
	hpgl_rotate;

/* pen.c */
hpgl_handler hpgl_select_pen, hpgl_pen_color, hpgl_color_range, hpgl_pen_width, hpgl_width_unit,
	hpgl_transparency, hpgl_line_type, hpgl_user_line_type, hpgl_fill_type;

/* vector.c */
hpgl_handler hpgl_plot_absolute, hpgl_plot_relative, hpgl_pen_up, hpgl_pen_down, hpgl_tick_length,
	hpgl_x_tick, hpgl_y_tick;

/* encoded.c */
hpgl_handler hpgl_polyline_encoded;

/* curve.c */
hpgl_handler hpgl_chord_tolerance, hpgl_circle, hpgl_arc_absolute, hpgl_arc_relative,
	hpgl_arc_through_absolute, hpgl_arc_through_relative, hpgl_bezier_absolute,
	hpgl_bezier_relative;

/* polygon.c */
hpgl_handler hpgl_polygon_mode, hpgl_edge_polygon, hpgl_fill_polygon, hpgl_edge_rect_absolute,
	hpgl_edge_rect_relative, hpgl_fill_rect_absolute, hpgl_fill_rect_relative, hpgl_edge_wedge,
	hpgl_fill_wedge;

/* lettering.c */
hpgl_handler hpgl_size_absolute, hpgl_size_relative, hpgl_standard_font, hpgl_direction_absolute,
	hpgl_direction_relative, hpgl_slant, hpgl_extra_space, hpgl_label_origin,
	hpgl_define_terminator, hpgl_symbol_mode;

/* label.c */
hpgl_handler hpgl_label, hpgl_buffer_label, hpgl_print_buffered_label, hpgl_skip_label,
	hpgl_character_plot, hpgl_user_character;

#endif
