/* Turning bytes into UTF-8, with the C library's iconv. */
#ifndef FBL_CLI_COMMON_ENCODING_H
#define FBL_CLI_COMMON_ENCODING_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DECODER_CHUNK 1024

struct bytes {
	const uint8_t *at;
	size_t size;
};

/* One that is all zeros tells UTF-16 from other text by the first bytes. */
struct decoder {
	enum encoding {
		ENCODING_UNKNOWN,
		ENCODING_BYTES, /* UTF-8 or Latin-1, which pass unchanged */
		ENCODING_UTF16_LE,
		ENCODING_UTF16_BE,
		ENCODING_NAMED,
	} encoding;
	iconv_t iconv;
	size_t held; /* the bytes that are too few to decode */
	uint8_t in[DECODER_CHUNK], out[16 * DECODER_CHUNK];
};

bool decoder_open(struct decoder *decoder, const char *name); /* false if iconv lacks it */
void decoder_close(struct decoder *decoder);

/* Takes some of the input, and returns its text, which may be empty. Bad bytes become U+FFFD. */
struct bytes decoder_read(struct decoder *decoder, struct bytes *input, bool is_last);

/* Reads 0x80 to 0x9f as Windows-1252. Returns the length written, at most 3 * size. */
size_t latin1_to_utf8(const uint8_t *in, size_t size, uint8_t *out);

#endif
