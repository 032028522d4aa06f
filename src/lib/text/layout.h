/* Setting a string's characters in a row. */
#ifndef FBL_TEXT_LAYOUT_H
#define FBL_TEXT_LAYOUT_H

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

#endif
