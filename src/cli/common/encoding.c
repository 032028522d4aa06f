#include "cli/common/encoding.h"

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
	decoder->utf16 = ENCODING_UNKNOWN;
	decoder->held = 0;
	return decoder->is_open = (intptr_t)decoder->iconv != -1;
}

/* Unlike UTF-16, UCS-2 is built into glibc, so the static command needs no module for it. */
bool decoder_open_utf16(struct decoder *decoder, enum encoding encoding)
{
	decoder_open(decoder, encoding == ENCODING_UTF16_LE ? "UCS-2LE" : "UCS-2BE");
	decoder->utf16 = encoding;
	return decoder->is_open;
}

void decoder_close(struct decoder *decoder)
{
	if (decoder->is_open)
		iconv_close(decoder->iconv);
}

static size_t put_utf8(uint32_t code, uint8_t *out)
{
	static const uint8_t lead[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

	for (size_t i = length - 1; i > 0; i--, code >>= 6)
		out[i] = (uint8_t)(0x80 | (code & 0x3f));
	out[0] = (uint8_t)(lead[length] | code);
	return length;
}

/* Reads what iconv refused: a surrogate pair, or no character. Returns its size; 0 to wait. */
static size_t read_refused(const struct decoder *decoder, const uint8_t *in, size_t size,
			   uint32_t *code)
{
	const size_t top = decoder->utf16 == ENCODING_UTF16_LE;

	*code = 0xfffd;
	if (!decoder->utf16 || size < 2 || in[top] >> 2 != 0xd8 >> 2)
		return decoder->utf16 && size >= 2 ? 2 : 1;
	if (size < 4 || in[2 + top] >> 2 != 0xdc >> 2)
		return size < 4 ? 0 : 2;
	*code = 0x10000 + ((in[top] & 3u) << 18 | (uint32_t)in[!top] << 10 |
			   (in[2 + top] & 3u) << 8 | in[2 + !top]);
	return 4;
}

size_t decoder_convert(struct decoder *decoder, const uint8_t *bytes, size_t size)
{
	char *in = decoder->in, *out = decoder->out;
	size_t left = decoder->held + size, room = sizeof(decoder->out), used;
	uint32_t code;

	memcpy(in + decoder->held, bytes, size);
	while (iconv(decoder->iconv, &in, &left, &out, &room) == (size_t)-1 && errno == EILSEQ &&
	       left && room >= 4 && (used = read_refused(decoder, (uint8_t *)in, left, &code))) {
		out += put_utf8(code, (uint8_t *)out);
		room = sizeof(decoder->out) - (size_t)(out - decoder->out);
		in += used;
		left -= used;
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

	for (size_t i = 0; i < size; i++)
		length += put_utf8(in[i] >> 5 == 4 ? windows[in[i] & 31] : in[i], out + length);
	return length;
}
