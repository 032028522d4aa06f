#include "cli/common/encoding.h"

#include <errno.h>
#include <string.h>

/* Without a byte-order mark, UTF-16 shows in two characters whose high bytes are zero. */
static enum encoding sniff(const uint8_t *start, size_t size, bool is_all)
{
	if (size == 2 && start[0] >= 0xfe && start[1] == (start[0] ^ 1))
		return start[0] == 0xff ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
	if (size >= 2 && !start[size - 1] == !start[size - 2])
		return ENCODING_BYTES;
	if (size < 4)
		return is_all ? ENCODING_BYTES : ENCODING_UNKNOWN;
	return start[0] ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
}

bool decoder_open(struct decoder *decoder, const char *name)
{
	decoder->iconv = iconv_open("UTF-8", name);
	decoder->encoding = (intptr_t)decoder->iconv != -1 ? ENCODING_NAMED : ENCODING_BYTES;
	return decoder->encoding == ENCODING_NAMED;
}

void decoder_close(struct decoder *decoder)
{
	if (decoder->encoding > ENCODING_BYTES)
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
	const size_t top = decoder->encoding == ENCODING_UTF16_LE;

	*code = 0xfffd;
	if (decoder->encoding == ENCODING_NAMED || size < 2)
		return 1;
	if (in[top] >> 2 != 0xd8 >> 2)
		return 2;
	if (size < 4 || in[2 + top] >> 2 != 0xdc >> 2)
		return size < 4 ? 0 : 2;
	*code = 0x10000 + ((in[top] & 3u) << 18 | (uint32_t)in[!top] << 10 |
			   (in[2 + top] & 3u) << 8 | in[2 + !top]);
	return 4;
}

static struct bytes convert(struct decoder *decoder)
{
	char *in = (char *)decoder->in, *out = (char *)decoder->out;
	size_t *left = &decoder->held, room = sizeof(decoder->out), used;
	uint32_t code;

	while (iconv(decoder->iconv, &in, left, &out, &room) == (size_t)-1 && errno == EILSEQ &&
	       *left && room >= 4 && (used = read_refused(decoder, (uint8_t *)in, *left, &code))) {
		out += put_utf8(code, (uint8_t *)out);
		room = sizeof(decoder->out) - (size_t)(out - (char *)decoder->out);
		in += used;
		*left -= used;
	}
	memmove(decoder->in, in, *left);
	return (struct bytes){ decoder->out, sizeof(decoder->out) - room };
}

struct bytes decoder_read(struct decoder *decoder, struct bytes *input, bool is_last)
{
	const struct bytes all = *input;

	/* The encoding is settled a byte at a time, so that a short first row need not wait. */
	const size_t room = decoder->encoding ? DECODER_CHUNK - decoder->held : 1;
	const size_t size = all.size < room ? all.size : room;

	if (decoder->encoding == ENCODING_BYTES) {
		input->size = 0;
		return all;
	}
	if (size) {
		memcpy(decoder->in + decoder->held, all.at, size);
		decoder->held += size;
		*input = (struct bytes){ all.at + size, all.size - size };
	}
	if (!decoder->encoding) {
		const enum encoding found =
			sniff(decoder->in, decoder->held, is_last && !input->size);

		if (found <= ENCODING_BYTES) {
			decoder->encoding = found;
			return (struct bytes){ decoder->in, found ? decoder->held : 0 };
		}
		/* Unlike UTF-16, UCS-2 is built into glibc, so the static command has it. */
		if (!decoder_open(decoder, found == ENCODING_UTF16_LE ? "UCS-2LE" : "UCS-2BE"))
			return (struct bytes){ decoder->in, decoder->held };
		decoder->encoding = found;
	}
	return convert(decoder);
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
