/* The plotter that the commands drive. Lengths and places are in plotter units unless noted. */
#ifndef FBL_CLI_DRAW_HPGL_PLOTTER_H
#define FBL_CLI_DRAW_HPGL_PLOTTER_H

#include <uchar.h>

#include "cli/draw/hpgl/commands.h"
#include "cli/draw/hpgl/page.h"
#include "cli/draw/hpgl/scan.h"

#define HPGL_UNITS_PER_MM 40.0
#define HPGL_MAX_NUMBER 1073741824.0 /* 2^30, as in HP-GL/2 */
#define HPGL_MAX_GLYPH_POINTS 1024
#define HPGL_ADVANCE 1.5    /* from letter to letter, in widths */
#define HPGL_LINE_PITCH 2.0 /* in heights */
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

enum hpgl_charset_kind {
	HPGL_ROMAN8,
	HPGL_ROMAN8_UPPER, /* in place of ASCII */
	HPGL_LATIN1,
	HPGL_UNKNOWN_UPPER,
	HPGL_UNKNOWN,
};

struct hpgl_charset {
	enum hpgl_charset_kind kind;
	const char16_t *national; /* what it has in place of some of ASCII's signs, or NULL */
	int number;		  /* as the plot gave it */
};

struct hpgl_charsets {
	struct hpgl_charset sets[2]; /* the standard one and the alternate */
	bool is_shifted;	     /* to the alternate */
};

struct hpgl_character {
	uint32_t code;
	bool is_doubtful; /* its set is not known */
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
	size_t doubtful_line; /* of the first character that may be shown wrongly, or 0 */
	int doubtful_set;
	struct vec at;
	struct vec margin; /* the carriage-return point */
	bool pen_down;

	struct hpgl_page *page, *kept;
	size_t page_bytes;
	size_t page_count, wanted_page;
	bool style_recorded; /* the page's last style is still the current one */
	bool label_recorded; /* further text belongs to the page's last label */
};

/* A character cell: the lower left corner of a capital, and its width and height as vectors. */
struct hpgl_cell {
	struct vec origin, right, up;
};

/* Strokes in which a capital runs from 0 to 1 each way. */
struct hpgl_glyph {
	struct hpgl_vertex vertices[HPGL_MAX_GLYPH_POINTS];
	size_t count;
};

/* The files below are in dependency order: each calls only those above it. */

/* plotter.c. An `error` of 0 is a warning. The first other one ends the reading and reports. */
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
void hpgl_reset_frame(struct hpgl_frame *frame);
struct vec hpgl_span(const struct hpgl_plotter *plotter); /* P2 - P1 */
struct vec hpgl_locate(const struct hpgl_plotter *plotter, struct vec user, bool relative);
/* As an offset if the running command is a relative one. */
struct vec hpgl_locate_parameter(const struct hpgl_plotter *plotter, struct vec user);
struct vec hpgl_to_sheet(const struct hpgl_frame *frame, struct vec point);

/* pen.c */
void hpgl_take_pen(struct hpgl_plotter *plotter, int number);
struct hpgl_style hpgl_current_style(const struct hpgl_plotter *plotter);

/* record.c */
void hpgl_eject(struct hpgl_plotter *plotter);
void hpgl_record_line(struct hpgl_plotter *plotter, enum hpgl_shape_kind kind, struct vec from,
		      struct vec to);
void hpgl_record_glyph(struct hpgl_plotter *plotter, const struct hpgl_cell *cell,
		       const struct hpgl_glyph *glyph);
void hpgl_record_polygon(struct hpgl_plotter *plotter, enum hpgl_shape_kind kind);

/* move.c */
void hpgl_add_vertex(struct hpgl_plotter *plotter, struct vec at, enum hpgl_edge edge);
void hpgl_polygon_close(struct hpgl_plotter *plotter);
void hpgl_move(struct hpgl_plotter *plotter, struct vec to);

/* curve.c. Radii are in user units. hpgl_sweep() reads the chord tolerance, which comes last. */
struct vec hpgl_on_arc(const struct hpgl_plotter *plotter, struct vec centre, double radius,
		       double degrees);
void hpgl_sweep(struct hpgl_plotter *plotter, struct vec centre, double radius, double start,
		double sweep);

/* charset.c. HP-GL/2 numbers its symbol sets differently from CS and CA. */
struct hpgl_charset hpgl_find_charset(int number, bool is_symbol_set);
/* Takes the next character off a text that is not empty, and obeys shift-out and shift-in. */
struct hpgl_character hpgl_next_character(struct hpgl_text *text, struct hpgl_charsets *charsets);

/* lettering.c */
struct vec hpgl_letter_size(const struct hpgl_plotter *plotter);
struct vec hpgl_letter_direction(const struct hpgl_plotter *plotter);

/* label.c */
void hpgl_draw_text(struct hpgl_plotter *plotter, struct hpgl_text text);
void hpgl_draw_symbol(struct hpgl_plotter *plotter);

/* reset.c */
void hpgl_reset(struct hpgl_plotter *plotter);

#endif
