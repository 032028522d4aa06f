/* UTF-8 decoding. It is all inline, so that the library gains no symbol without its prefix. */
#ifndef FBL_UTIL_UTF8_H
#define FBL_UTIL_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_INVALID UINT32_MAX

struct utf8_char {
	uint32_t code; /* the code point, or UTF8_INVALID */
	size_t length; /* in bytes, at least 1 */
};

/*
 * Decodes the first character of `size` bytes, where size > 0. Truncated and overlong sequences,
 * surrogates and values past U+10FFFF are invalid. An invalid sequence covers its first byte and
 * the continuation bytes that belong to it, so it never swallows the character after it.
 */
static inline struct utf8_char utf8_decode(const void *text, size_t size)
{
	static const uint32_t smallest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	const uint8_t *bytes = text;

	if (bytes[0] < 0x80)
		return (struct utf8_char){ bytes[0], 1 };
	if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
		return (struct utf8_char){ UTF8_INVALID, 1 };

	const size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
	uint32_t code = bytes[0] & 0x7fU >> length;

	for (size_t i = 1; i < length; i++) {
		if (i == size || (bytes[i] & 0xc0) != 0x80)
			return (struct utf8_char){ UTF8_INVALID, i };
		code = code << 6 | (bytes[i] & 0x3fU);
	}
	if (code < smallest[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		code = UTF8_INVALID;
	return (struct utf8_char){ code, length };
}

/* The same for a C string. No size is needed, because a NUL ends any sequence. */
static inline struct utf8_char utf8_decode_string(const char *text)
{
	return utf8_decode(text, SIZE_MAX);
}

static inline bool utf8_is_valid(const uint8_t *text, size_t size)
{
	for (size_t i = 0; i < size;) {
		const struct utf8_char next = utf8_decode(text + i, size - i);

		if (next.code == UTF8_INVALID)
			return false;
		i += next.length;
	}
	return true;
}

#endif
