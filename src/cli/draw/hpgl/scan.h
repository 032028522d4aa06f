/* Splits a plot into commands and their parameters, stepping over whatever wraps it. */
#ifndef FBL_CLI_DRAW_HPGL_SCAN_H
#define FBL_CLI_DRAW_HPGL_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ASCII_ETX 0x03
#define ASCII_ESC 0x1b

enum hpgl_token {
	HPGL_TOKEN_NONE, /* internal: nothing to return yet */
	HPGL_TOKEN_END,
	HPGL_TOKEN_COMMAND, /* its name is in the scanner, and its parameters come next */
	HPGL_TOKEN_JUNK,    /* a byte that belongs to nothing */
	HPGL_TOKEN_TEXT,    /* PCL's, to be printed where the pen is */
	HPGL_TOKEN_EJECT,   /* PCL's form feed or ESC & l 0 H */
	HPGL_TOKEN_RESET,   /* PCL's ESC E */
};

struct hpgl_text {
	const uint8_t *at, *end;
};

struct hpgl_scanner {
	const uint8_t *at, *end; /* *end is a NUL */
	const uint8_t *counted;	 /* newlines before this are in `line` */
	size_t line;		 /* of the latest token */
	char name[3];		 /* of the latest command, in capitals */
	size_t number_count;	 /* read of the latest command */
	size_t lengths[2];	 /* in characters, of its latest x and y */
	struct hpgl_text text;	 /* of the latest token, if it has any */
	bool in_pcl;		 /* reading PCL, not HP-GL */
	bool at_pen;		 /* the PCL cursor is at the pen's position */
	bool dropped_pcl;	 /* PCL text or raster data was skipped */
	bool wrapped;		 /* PCL or PJL has handed over to HP-GL/2 */
	bool shares_page;	 /* with PCL, which then says where pages end */
	bool cut_off;		 /* the data ended where more had to follow */
};

void hpgl_scan_init(struct hpgl_scanner *scanner, const void *data, size_t size);
enum hpgl_token hpgl_scan_token(struct hpgl_scanner *scanner);

/* Returns false after the command's last number. */
bool hpgl_scan_number(struct hpgl_scanner *scanner, double *out);

/* Steps over the numbers and quoted strings that are left, up to the terminator. */
void hpgl_scan_skip_parameters(struct hpgl_scanner *scanner);

/* The parameter of DT or SM, or `fallback` if there is none. */
uint8_t hpgl_scan_character(struct hpgl_scanner *scanner, uint8_t fallback);

/* Everything up to the terminator, which is stepped over. */
struct hpgl_text hpgl_scan_text(struct hpgl_scanner *scanner, uint8_t terminator);

/* wrapper.c. These skip one escape sequence, and one piece of other PCL or PJL input. */
enum hpgl_token hpgl_scan_escape(struct hpgl_scanner *scanner);
enum hpgl_token hpgl_scan_printer_text(struct hpgl_scanner *scanner);

#endif
