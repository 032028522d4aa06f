/* Turning bytes into UTF-8, with the C library's iconv. */
#ifndef FBL_CLI_COMMON_ENCODING_H
#define FBL_CLI_COMMON_ENCODING_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ENCODING_SNIFF_BYTES 4
#define DECODER_CHUNK 1024

enum encoding {
	ENCODING_UNKNOWN,
	ENCODING_BYTES, /* UTF-8 or Latin-1 */
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
	ENCODING_NAMED,
};

struct decoder {
	bool is_open;
	iconv_t iconv;
	enum encoding utf16; /* its byte order, if it is read as UCS-2 */
	size_t held;	     /* the bytes of a character that the latest chunk ended in */
	char in[2 * DECODER_CHUNK], out[16 * DECODER_CHUNK];
};

/* Decides from as few bytes as it can. ENCODING_SNIFF_BYTES are always enough. */
enum encoding encoding_sniff(const uint8_t *start, size_t size);

/* Each returns false if iconv lacks the encoding or memory. */
bool decoder_open(struct decoder *decoder, const char *name);
bool decoder_open_utf16(struct decoder *decoder, enum encoding encoding);
void decoder_close(struct decoder *decoder);

/* Takes up to DECODER_CHUNK bytes, and returns the length in `out`. Invalid ones become U+FFFD. */
size_t decoder_convert(struct decoder *decoder, const uint8_t *bytes, size_t size);

/* Reads 0x80 to 0x9f as Windows-1252. Returns the length written, at most 3 * size. */
size_t latin1_to_utf8(const uint8_t *in, size_t size, uint8_t *out);

#endif
