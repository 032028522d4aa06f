/* Telling text encodings apart, and turning them into UTF-8. */
#ifndef FBL_CLI_INPUT_ENCODING_H
#define FBL_CLI_INPUT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ENCODING_SNIFF_BYTES 4

enum encoding {
	ENCODING_UNKNOWN,
	ENCODING_BYTES, /* UTF-8 or Latin-1 */
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

/* Starts as zeros. */
struct utf16_decoder {
	uint32_t high_surrogate;
	uint8_t first_byte;
	bool has_first_byte;
};

/* Decides from as few bytes as it can. ENCODING_SNIFF_BYTES are always enough. */
enum encoding encoding_sniff(const uint8_t *start, size_t size);

/* Returns the length written, which is at most 3 * size + 6. Lone surrogates are dropped. */
size_t utf16_to_utf8(struct utf16_decoder *decoder, enum encoding encoding, const uint8_t *in,
		     size_t size, uint8_t *out);

/* Reads 0x80 to 0x9f as Windows-1252. Returns the length written, at most 3 * size. */
size_t latin1_to_utf8(const uint8_t *in, size_t size, uint8_t *out);

#endif
