#include "cli/input/encoding.h"

#include <errno.h>
#include <string.h>

enum encoding encoding_sniff(const uint8_t *start, size_t size)
{
	if (size < 2)
		return ENCODING_UNKNOWN;
	if (start[0] == 0xff && start[1] == 0xfe)
		return ENCODING_UTF16_LE;
	if (start[0] == 0xfe && start[1] == 0xff)
		return ENCODING_UTF16_BE;

	/*
	 * Without a byte-order mark, UTF-16 is recognised by two characters with zero high bytes.
	 */
	if (!start[0] == !start[1])
		return ENCODING_BYTES;
	for (size_t i = 2; i < ENCODING_SNIFF_BYTES; i++) {
		if (i == size)
			return ENCODING_UNKNOWN;
		if (!start[i] != !start[i - 2])
			return ENCODING_BYTES;
	}
	return start[0] ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
}

bool decoder_open(struct decoder *decoder, const char *name)
{
	decoder->iconv = iconv_open("UTF-8", name);
	decoder->unit = 1;
	decoder->held = 0;
	return decoder->is_open = (intptr_t)decoder->iconv != -1;
}

/* A static glibc has no modules for iconv, but UCS-2 is built in. */
bool decoder_open_utf16(struct decoder *decoder, enum encoding encoding)
{
	const bool little = encoding == ENCODING_UTF16_LE;

	if (!decoder_open(decoder, little ? "UTF-16LE" : "UTF-16BE"))
		decoder_open(decoder, little ? "UCS-2LE" : "UCS-2BE");
	decoder->unit = 2;
	return decoder->is_open;
}

void decoder_close(struct decoder *decoder)
{
	if (decoder->is_open)
		iconv_close(decoder->iconv);
}

size_t decoder_convert(struct decoder *decoder, const uint8_t *bytes, size_t size)
{
	char *in = decoder->in, *out = decoder->out;
	size_t left = decoder->held + size, room = sizeof(decoder->out);

	memcpy(in + decoder->held, bytes, size);
	while (iconv(decoder->iconv, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ &&
	       left >= decoder->unit && room >= 3) {
		out = mempcpy(out, "\ufffd", 3);
		room -= 3;
		in += decoder->unit;
		left -= decoder->unit;
	}
	decoder->held = left < DECODER_CHUNK ? left : DECODER_CHUNK;
	memmove(decoder->in, in, decoder->held);
	return (size_t)(out - decoder->out);
}

/* Not even Latin-1 is built into a static glibc. */
size_t latin1_to_utf8(const uint8_t *in, size_t size, uint8_t *out)
{
	static const uint16_t windows[32] = {
		0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
		0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
	};
	size_t length = 0;

	for (size_t i = 0; i < size; i++) {
		const uint32_t code = in[i] >> 5 == 4 ? windows[in[i] & 31] : in[i];

		if (code >= 0x800)
			out[length++] = (uint8_t)(0xe0 | code >> 12);
		if (code >= 0x80)
			out[length++] =
				(uint8_t)((code >= 0x800 ? 0x80 : 0xc0) | (code >> 6 & 0x3f));
		out[length++] = (uint8_t)(code >= 0x80 ? 0x80 | (code & 0x3f) : code);
	}
	return length;
}
