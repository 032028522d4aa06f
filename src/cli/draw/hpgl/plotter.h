/* The plotter that the commands drive. Lengths and places are in plotter units unless noted. */
#ifndef FBL_CLI_DRAW_HPGL_PLOTTER_H
#define FBL_CLI_DRAW_HPGL_PLOTTER_H

#include "cli/draw/hpgl/hpgl.h"
#include "cli/draw/hpgl/scan.h"

#define HPGL_UNITS_PER_MM 40.0
#define HPGL_MAX_NUMBER 1073741824.0 /* 2^30, as in HP-GL/2 */
#define HPGL_ADVANCE 1.5	     /* from letter to letter, in widths */
#define HPGL_LINE_PITCH 2.0	     /* in heights */
#define HPGL_PENS 256
#define HPGL_LINE_TYPES 8

enum hpgl_scaling {
	HPGL_SCALING_OFF,
	HPGL_SCALING_STRETCHED,
	HPGL_SCALING_ISOTROPIC,
	HPGL_SCALING_FACTOR,
};

struct hpgl_frame {
	struct vec p1, p2;
	unsigned rotation; /* set by RO, in quadrants */
	bool has_window;
	struct box window;
	enum hpgl_scaling scaling;
	struct vec user_min, user_max; /* for HPGL_SCALING_FACTOR, the second is the factor */
	struct vec slack;	  /* the fractions of the unused space left of and below the plot */
	struct vec origin, scale; /* user units to plotter units, worked out from the above */
};

struct hpgl_pen {
	bool has_color; /* in place of its default */
	uint32_t color;
	double width;
	bool relative; /* the width is a percentage of the diagonal from P1 to P2 */
};

struct hpgl_pens {
	struct hpgl_pen pens[HPGL_PENS];
	size_t current;
	bool relative_widths;
	bool opaque;
	double color_min[3], color_max[3];
};

struct hpgl_line_type {
	int number; /* 0 is a dot at each point */
	bool patterned, was_patterned;
	double length;
	bool relative;
};

struct hpgl_drawing {
	struct hpgl_line_type line_type;
	struct hpgl_dashes patterns[HPGL_LINE_TYPES]; /* an empty one is the default */
	struct hpgl_fill fill;			      /* a spacing of 0 is the default one */
	double tick_up, tick_down;		      /* in percent of P2 - P1 */
	bool chord_is_distance;
	bool relative; /* coordinates are offsets */
};

enum hpgl_sizing {
	HPGL_SIZING_DEFAULT,
	HPGL_SIZING_FONT,
	HPGL_SIZING_ABSOLUTE,
	HPGL_SIZING_RELATIVE, /* in percent of P2 - P1 */
};

struct hpgl_font {
	double points, pitch; /* 0 until SD gives them */
	bool proportional;
};

/* All zeros is Roman-8. */
struct hpgl_charset {
	int number;
	bool is_symbol_set; /* HP-GL/2 numbers its sets differently from CS and CA */
};

struct hpgl_charsets {
	struct hpgl_charset sets[2]; /* the standard one and the alternate */
	bool is_shifted;	     /* to the alternate */
};

struct hpgl_lettering {
	enum hpgl_sizing sizing;
	struct vec size;
	struct hpgl_font font;
	struct hpgl_charsets charsets;
	struct vec direction;
	bool relative_direction;
	double slant;
	struct vec extra_space; /* in cells */
	int origin;
	uint8_t terminator;
	bool print_terminator;
	uint8_t symbol;
	struct hpgl_text buffered;
};

enum hpgl_edge {
	HPGL_EDGE_NONE, /* the vertex starts a subpolygon or a stroke */
	HPGL_EDGE_HIDDEN,
	HPGL_EDGE_DRAWN,
};

struct hpgl_vertex {
	struct vec at;
	enum hpgl_edge edge; /* the edge that ends here */
};

struct hpgl_polygon {
	ARRAY_OF(struct hpgl_vertex) vertices;
	bool recording;
	bool open;    /* a subpolygon has been started */
	size_t first; /* its first vertex */
};

struct hpgl_plotter {
	struct hpgl_scanner scanner;
	const struct hpgl_reporter *reporter;
	unsigned traits; /* of the running command */
	int error;
	uint64_t budget; /* bytes that may still be recorded */
	bool version_2;
	bool pen_0_draws, pen_0_used;

	struct hpgl_frame frame;
	struct hpgl_pens pens;
	struct hpgl_drawing drawing;
	struct hpgl_lettering lettering;
	struct hpgl_polygon polygon;
	ARRAY_OF(struct hpgl_vertex) glyph; /* in which a capital runs from 0 to 1 each way */
	size_t doubtful_line; /* of the first character that may be shown wrongly, or 0 */
	int doubtful_set;
	struct vec at;
	struct vec margin; /* the carriage-return point */
	bool pen_down;

	struct hpgl_page page, *kept;
	size_t page_bytes;
	size_t page_count, wanted_page;
	bool style_recorded; /* the page's last style is still the current one */
	bool label_recorded; /* further text belongs to the page's last label */
};

/* A character cell: the lower left corner of a capital, and its width and height as vectors. */
struct hpgl_cell {
	struct vec origin, right, up;
};

enum hpgl_trait {
	HPGL_RESTYLES = 1 << 0, /* may change how lines or fills look */
	HPGL_MAY_END = 1 << 1,	/* a complete file may end with it, unterminated */
	HPGL_TEXT = 1 << 2,	/* has scanner.text, up to the label terminator */
	HPGL_ENCODED = 1 << 3,	/* has scanner.text, up to a semicolon */
	/* Which of a handler's forms the command is: */
	HPGL_RELATIVE = 1 << 4,
	HPGL_FILLS = 1 << 5,
	HPGL_ALTERNATE = 1 << 6, /* it concerns the alternate character set */
};

/* Runs a command, and reads its parameters. */
typedef void hpgl_handler(struct hpgl_plotter *plotter);

struct hpgl_command {
	char name[3];
	unsigned traits;
	hpgl_handler *run; /* NULL if it has no effect on a screen */
};

/* The files below are in dependency order: each calls only those above it. */

/* plotter.c. An `error` of 0 is a warning. Any other ends the reading and the reports. */
void hpgl_report(struct hpgl_plotter *plotter, int error, size_t line, const char *format, ...)
	__attribute__((format(printf, 4, 5)));
#define hpgl_fail(plotter, error, ...) \
	hpgl_report(plotter, error, (plotter)->scanner.line, __VA_ARGS__)
bool hpgl_check_number(struct hpgl_plotter *plotter, double value);
bool hpgl_number(struct hpgl_plotter *plotter, double *out);
bool hpgl_pair(struct hpgl_plotter *plotter, struct vec *out);
double hpgl_number_or(struct hpgl_plotter *plotter, double fallback);
int hpgl_integer_or(struct hpgl_plotter *plotter, int fallback);
bool hpgl_allocated(struct hpgl_plotter *plotter, bool succeeded);
void hpgl_jump(struct hpgl_plotter *plotter, struct vec to);

/* Takes bytes from the budget. Returns false once the reading has failed. */
bool hpgl_spend(struct hpgl_plotter *plotter, size_t bytes);

/* frame.c */
hpgl_handler hpgl_input_points, hpgl_scale, hpgl_input_window, hpgl_rotate;
void hpgl_reset_frame(struct hpgl_frame *frame);
struct vec hpgl_span(const struct hpgl_plotter *plotter); /* P2 - P1 */
struct vec hpgl_locate(const struct hpgl_plotter *plotter, struct vec user, bool relative);
/* As an offset if the running command is a relative one. */
struct vec hpgl_locate_parameter(const struct hpgl_plotter *plotter, struct vec user);
struct vec hpgl_to_sheet(const struct hpgl_frame *frame, struct vec point);

/* pen.c */
hpgl_handler hpgl_select_pen, hpgl_pen_color, hpgl_color_range, hpgl_pen_width, hpgl_width_unit,
	hpgl_transparency, hpgl_line_type, hpgl_user_line_type, hpgl_fill_type;
void hpgl_take_pen(struct hpgl_plotter *plotter, int number);
struct hpgl_style hpgl_current_style(const struct hpgl_plotter *plotter);

/* record.c */
hpgl_handler hpgl_eject;
void hpgl_record_line(struct hpgl_plotter *plotter, enum hpgl_shape_kind kind, struct vec from,
		      struct vec to);
void hpgl_record_glyph(struct hpgl_plotter *plotter, const struct hpgl_cell *cell);
void hpgl_record_polygon(struct hpgl_plotter *plotter, enum hpgl_shape_kind kind);

/* polygon.c. A move draws a line or, in polygon mode, adds to the polygon. */
hpgl_handler hpgl_polygon_mode, hpgl_draw_polygon, hpgl_rectangle;
void hpgl_move(struct hpgl_plotter *plotter, struct vec to);
void hpgl_polygon_begin(struct hpgl_plotter *plotter);
void hpgl_polygon_close(struct hpgl_plotter *plotter);

/* curve.c */
hpgl_handler hpgl_chord_tolerance, hpgl_circle, hpgl_wedge, hpgl_arc, hpgl_arc_through, hpgl_bezier;

/* charset.c. Takes the next character off a text that is not empty, and obeys shifts. */
uint32_t hpgl_next_character(struct hpgl_text *text, struct hpgl_charsets *charsets,
			     bool *is_doubtful);

/* lettering.c */
hpgl_handler hpgl_letter_sizing, hpgl_define_font, hpgl_character_set, hpgl_select_set,
	hpgl_direction, hpgl_slant, hpgl_extra_space, hpgl_label_origin, hpgl_define_terminator,
	hpgl_symbol_mode;
struct vec hpgl_letter_size(const struct hpgl_plotter *plotter);
struct vec hpgl_letter_direction(const struct hpgl_plotter *plotter);

/* label.c */
hpgl_handler hpgl_label, hpgl_buffer_label, hpgl_print_buffered_label, hpgl_character_plot,
	hpgl_user_character;
void hpgl_draw_symbol(struct hpgl_plotter *plotter);

/* vector.c */
hpgl_handler hpgl_plot, hpgl_pen_up, hpgl_pen_down, hpgl_polyline_encoded, hpgl_tick_length,
	hpgl_tick;

/* commands.c. An unknown name gives NULL. */
const struct hpgl_command *hpgl_find_command(const char *name);
void hpgl_reset(struct hpgl_plotter *plotter);

/* recognise.c. The size of the lines of other text, such as a title, before a plot. */
size_t hpgl_find_start(const void *data, size_t size);

#endif
