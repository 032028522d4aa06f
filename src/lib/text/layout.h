/* Laying out a string's characters in a row. */
#ifndef FBL_TEXT_LAYOUT_H
#define FBL_TEXT_LAYOUT_H

#include <fbline/text.h>

#include "lib/text/font.h"

/* Start with the first two fields set and the rest zero. */
struct fbl_text_cursor {
	const char *rest;
	int32_t size;
	bool has_character;
	struct fbl_character character;
	int32_t left, span; /* its first column, and the distance to its last */
};

/* Moves to the next character. Returns false at the end, and leaves the last one in place. */
bool fbl_text_advance(struct fbl_text_cursor *cursor);

/* fbl_text_measure(), for arguments that are known to be valid. */
struct fbl_text_extent fbl_text_extent_of(const char *text, int32_t size);

/* From one character's last column to the next one's first. */
int32_t fbl_text_gap(const struct fbl_character *before, const struct fbl_character *after,
		     int32_t size);

/* From a text's anchor to its lower left pixel, with y growing upwards. */
static inline struct fbl_point fbl_text_corner(int32_t width, const struct fbl_text_style *style)
{
	/* The values of both enums are 0, 1 and 2: the shift, in halves of the extent. */
	return (struct fbl_point){ -(width - 1) * (int32_t)style->align / 2,
				   -(style->size - 1) * (int32_t)style->baseline / 2 };
}

#endif
