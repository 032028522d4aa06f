#include "lib/text/layout.h"

#include <errno.h>
#include <fbline/text.h>
#include <string.h>

#include "lib/canvas/error.h"
#include "lib/text/outline.h"
#include "lib/raster/box.h"

#define REPLACEMENT_CHARACTER 0xfffd

/* From this size on, a point of one pixel is lost unless two columns either side are empty. */
#define AIRY_SIZE 9

/* A malformed sequence gives one replacement character, and never swallows a sound one. */
static uint32_t read_utf8(const char **text)
{
	static const uint32_t smallest[] = { 0, 0x80, 0x800, 0x10000 };
	const uint32_t lead = (uint8_t) * (*text)++;

	if (lead < 0x80)
		return lead;
	if (lead < 0xc0 || lead >= 0xf8)
		return REPLACEMENT_CHARACTER;

	const size_t extra = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
	uint32_t code_point = lead & 0x3fU >> extra;

	for (size_t i = 0; i < extra; i++, ++*text) {
		if (((uint8_t) * *text & 0xc0) != 0x80)
			return REPLACEMENT_CHARACTER;
		code_point = code_point << 6 | ((uint8_t) * *text & 0x3fU);
	}
	return code_point < smallest[extra] ? REPLACEMENT_CHARACTER : code_point;
}

/* From one character's last column to the next one's first. */
static int32_t gap_between(const struct fbl_character *before, const struct fbl_character *after,
			   int32_t size)
{
	const int32_t sides = (int32_t)before->right + (int32_t)after->left;
	const bool needs_air = size >= AIRY_SIZE && (before->parts_digits || after->parts_digits);

	/* A pixel less keeps small text compact, but one column stays empty. */
	return fbl_max(needs_air ? 3 : 2, fbl_font_scale(sides, size) - 1);
}

bool fbl_text_advance(struct fbl_text_cursor *cursor)
{
	const struct fbl_character before = cursor->character;

	if (!*cursor->rest)
		return false;
	fbl_font_find(read_utf8(&cursor->rest), cursor->size, &cursor->character);
	if (cursor->has_character)
		cursor->left +=
			cursor->span + gap_between(&before, &cursor->character, cursor->size);
	cursor->span = fbl_outline_span(&cursor->character, cursor->size);
	cursor->has_character = true;
	return true;
}

int fbl_text_measure(const char *text, int32_t size, struct fbl_text_extent *out)
{
	struct fbl_text_cursor cursor = { .rest = text, .size = size };

	if (!text || !out)
		return fbl_fail(EINVAL, "the text or its extent is NULL");
	if (size < 1 || size > FBL_MAX_TEXT_SIZE)
		return fbl_fail(EINVAL, "text size %d is not from 1 to %d", size,
				FBL_MAX_TEXT_SIZE);
	if (strnlen(text, FBL_MAX_TEXT_BYTES + 1) > FBL_MAX_TEXT_BYTES)
		return fbl_fail(E2BIG, "the text is longer than %d bytes", FBL_MAX_TEXT_BYTES);

	while (fbl_text_advance(&cursor))
		continue;
	*out = (struct fbl_text_extent){
		.width = cursor.has_character ? cursor.left + cursor.span + 1 : 0,
		.ascent = size,
		.descent = fbl_font_scale(FBL_FONT_DESCENT, size),
	};
	return 0;
}
