#include "cli/input/encoding.h"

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

static size_t put_utf8(uint32_t code, uint8_t *out)
{
	static const uint8_t lead[] = { 0, 0, 0xc0, 0xe0, 0xf0 };
	size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;

	for (size_t i = length - 1; i > 0; i--, code >>= 6)
		out[i] = (uint8_t)(0x80 | (code & 0x3f));
	out[0] = (uint8_t)(lead[length] | code);
	return length;
}

static size_t put_utf16_unit(struct utf16_decoder *decoder, uint32_t unit, uint8_t *out)
{
	uint32_t high = decoder->high_surrogate;

	decoder->high_surrogate = (unit & 0xfc00) == 0xd800 ? unit : 0;
	if ((unit & 0xf800) != 0xd800)
		return put_utf8(unit, out);
	if (!high || decoder->high_surrogate)
		return 0;
	return put_utf8(0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)), out);
}

size_t utf16_to_utf8(struct utf16_decoder *decoder, enum encoding encoding, const uint8_t *in,
		     size_t size, uint8_t *out)
{
	size_t length = 0;

	for (size_t i = 0; i < size; i++) {
		uint32_t first = decoder->first_byte, second = in[i];
		uint32_t unit =
			encoding == ENCODING_UTF16_LE ? second << 8 | first : first << 8 | second;

		if (decoder->has_first_byte)
			length += put_utf16_unit(decoder, unit, out + length);
		decoder->first_byte = in[i];
		decoder->has_first_byte = !decoder->has_first_byte;
	}
	return length;
}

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
