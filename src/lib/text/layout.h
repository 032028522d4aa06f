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

#endif
