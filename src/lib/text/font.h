/*
 * The font's drawings.
 *
 * A drawing is a list of strokes with ";" between them. A stroke is a list of points, with y
 * growing up from the baseline:
 *
 *	x,y	a point that the stroke passes through; alone, a dot
 *	(x,y)	a corner that it rounds off with an arc from the point before to the point after,
 *		or to half way if that is in brackets too
 *	z	back to the start
 *
 * So "0,0 0,60 (40,60) (40,0) z" is a D.
 */
#ifndef FBL_TEXT_FONT_H
#define FBL_TEXT_FONT_H

#include <fbline/types.h>

/* The main grid, on which a pixel is 10 units when capitals are 7 pixels high. */
#define FBL_FONT_CAP_HEIGHT 60
#define FBL_FONT_CAP_WIDTH 40
#define FBL_FONT_X_HEIGHT 43
#define FBL_FONT_DESCENT 18

/* The space that a side needs, on the main grid, for words to look even. */
enum fbl_side {
	FBL_SIDE_OPEN = 6,
	FBL_SIDE_ROUND = 9,
	FBL_SIDE_STEM = 11,
};

/* The code points of the combining marks. */
enum fbl_accent {
	GRAVE = 0x300,
	ACUTE = 0x301,
	CIRCUMFLEX = 0x302,
	TILDE = 0x303,
	DIAERESIS = 0x308,
	RING = 0x30a,
	CEDILLA = 0x327,
};

struct fbl_drawing {
	int32_t width;
	int32_t cap_height; /* of the grid that it is drawn on */
	const char *strokes;
};

struct fbl_character {
	enum fbl_side left, right;
	struct fbl_drawing body;
	struct fbl_drawing accent; /* with no strokes if there is none */
	int32_t accent_over;	   /* the height of the body on the main grid; 0 for a cedilla */
	bool is_digit;
	bool is_digit_separator; /* as in 0.5, 0,5 and 12:30 */
};

/* The character as it is drawn at `size` pixels. Returns false, and a box, if there is none. */
bool fbl_font_find(uint32_t code_point, int32_t size, struct fbl_character *out);

/* Replaces `drawing` if the character has one that is made for this size. */
void fbl_font_prefer_small(uint32_t code_point, int32_t size, struct fbl_drawing *drawing);

#endif
