#include "lib/text/layout.h"

#include "lib/raster/box.h"
#include "lib/text/outline.h"
#include "util/utf8.h"

/* From this size on, a one-pixel dot is hard to see unless two columns on each side are empty. */
#define WIDE_GAP_SIZE 9

int32_t fbl_text_gap(const struct fbl_character *before, const struct fbl_character *after,
		     int32_t size)
{
	const int32_t sides = (int32_t)before->right + (int32_t)after->left;
	const bool needs_wide_gap =
		size >= WIDE_GAP_SIZE && (before->is_digit_separator || after->is_digit_separator);

	/* One pixel less keeps small text compact. At least one column stays empty. */
	return fbl_max(needs_wide_gap ? 3 : 2, fbl_font_scale(sides, size) - 1);
}

bool fbl_text_advance(struct fbl_text_cursor *cursor)
{
	const struct fbl_character before = cursor->character;

	if (!*cursor->rest)
		return false;

	/* UTF8_INVALID is not in the font, so a malformed sequence is drawn as one box. */
	const struct utf8_char next = utf8_decode_string(cursor->rest);

	cursor->rest += next.length;
	fbl_font_find(next.code, cursor->size, &cursor->character);
	if (cursor->has_character)
		cursor->left +=
			cursor->span + fbl_text_gap(&before, &cursor->character, cursor->size);
	cursor->span = fbl_outline_span(&cursor->character, cursor->size);
	cursor->has_character = true;
	return true;
}

struct fbl_text_extent fbl_text_extent_of(const char *text, int32_t size)
{
	struct fbl_text_cursor cursor = { .rest = text, .size = size };

	while (fbl_text_advance(&cursor))
		continue;
	return (struct fbl_text_extent){
		.width = cursor.has_character ? cursor.left + cursor.span + 1 : 0,
		.ascent = size,
		.descent = fbl_font_scale(FBL_FONT_DESCENT, size),
	};
}
