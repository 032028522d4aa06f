#include "cli/common/lines.h"

#include "cli/common/encoding.h"
#include "util/utf8.h"

#include <stdlib.h>
#include <string.h>

#define SPARE_BYTES 16 /* after a row, for parsers that read eight at a time */

struct span {
	const uint8_t *at;
	size_t size;
};

struct lines {
	struct span fed;   /* the caller's bytes */
	struct span ready; /* bytes to cut into rows: the caller's, `start` or the decoder's */
	bool input_ended;

	enum encoding encoding;
	uint8_t start[ENCODING_SNIFF_BYTES];
	size_t start_size;
	struct decoder decoder;

	/* A CR ends its row at once. More CRs are empty rows, unless an LF follows them. */
	bool after_cr;
	uint64_t held_crs;

	uint64_t rows_done;
	size_t limit, length;
	bool unusual; /* the row holds a NUL or is not ASCII */
	uint8_t *row;
	uint8_t *widened; /* space after the row, for its conversion from Latin-1 */
};

struct lines *lines_create(size_t limit)
{
	return lines_create_in(NULL, limit);
}

struct lines *lines_create_in(const char *encoding, size_t limit)
{
	struct lines *lines = calloc(1, sizeof(*lines));

	if (!lines || !lines_raise_limit(lines, limit) ||
	    (encoding && !decoder_open(&lines->decoder, encoding))) {
		lines_destroy(lines);
		return NULL;
	}
	lines->encoding = encoding ? ENCODING_NAMED : ENCODING_UNKNOWN;
	return lines;
}

void lines_destroy(struct lines *lines)
{
	if (!lines)
		return;
	decoder_close(&lines->decoder);
	free(lines->row);
	free(lines);
}

bool lines_are_bytes(const struct lines *lines)
{
	return lines->encoding == ENCODING_BYTES;
}

bool lines_raise_limit(struct lines *lines, size_t limit)
{
	const size_t row_size = limit + SPARE_BYTES;
	uint8_t *row = limit <= SIZE_MAX / 8 ? realloc(lines->row, 4 * row_size) : NULL;

	if (!row)
		return false;
	lines->limit = limit;
	lines->row = row;
	lines->widened = row + row_size;
	return true;
}

void lines_feed(struct lines *lines, const void *bytes, size_t size)
{
	lines->fed = (struct span){ bytes, size };
}

void lines_end(struct lines *lines)
{
	lines->input_ended = true;
}

static struct span take(struct span *from, size_t most)
{
	struct span taken = { from->at, from->size < most ? from->size : most };

	from->at += taken.size;
	from->size -= taken.size;
	return taken;
}

static void make_ready(struct lines *lines, struct span bytes)
{
	lines->ready = bytes;
	if (lines->decoder.is_open)
		lines->ready =
			(struct span){ (const uint8_t *)lines->decoder.out,
				       decoder_convert(&lines->decoder, bytes.at, bytes.size) };
}

static void sniff(struct lines *lines)
{
	while (lines->fed.size && lines->encoding == ENCODING_UNKNOWN) {
		lines->start[lines->start_size++] = *take(&lines->fed, 1).at;
		lines->encoding = encoding_sniff(lines->start, lines->start_size);
	}
	if (lines->encoding == ENCODING_UNKNOWN && lines->input_ended)
		lines->encoding = ENCODING_BYTES;
	if (lines->encoding == ENCODING_UTF16_LE || lines->encoding == ENCODING_UTF16_BE)
		decoder_open_utf16(&lines->decoder, lines->encoding);
	if (lines->encoding != ENCODING_UNKNOWN)
		make_ready(lines, (struct span){ lines->start, lines->start_size });
}

/* Returns whether there is a byte to look at. */
static bool refill(struct lines *lines)
{
	if (lines->encoding == ENCODING_UNKNOWN)
		sniff(lines);
	while (!lines->ready.size && lines->fed.size) {
		size_t most = lines->encoding == ENCODING_BYTES ? SIZE_MAX : DECODER_CHUNK;

		make_ready(lines, take(&lines->fed, most));
	}
	return lines->ready.size;
}

/* Copies ASCII up to a control character. Leaves at least one byte ready. */
static void copy_plain(struct lines *lines)
{
	const size_t room = lines->limit - lines->length;
	const size_t most = lines->ready.size - 1 < room ? lines->ready.size - 1 : room;
	const uint8_t *from = lines->ready.at;
	uint8_t *to = lines->row + lines->length;
	size_t done = 0;

	for (; done < most && (int8_t)from[done] >= ' '; done++)
		to[done] = from[done];
	lines->length += take(&lines->ready, done).size;
}

static void drop_nuls(struct line *line)
{
	size_t kept = 0;

	for (size_t i = 0; i < line->length; i++) {
		if (!line->text[i])
			continue;
		line->inner_nul |= kept && !line->text[i - 1];
		line->text[kept++] = line->text[i];
	}
	line->had_nul = kept < line->length;
	line->length = kept;
}

static void clean_up(struct lines *lines, struct line *line)
{
	/* Any row may start with a byte-order mark, since files get concatenated. */
	if (line->length >= 3 && !memcmp(line->text, "\xef\xbb\xbf", 3)) {
		line->text += 3;
		line->length -= 3;
	}
	drop_nuls(line);

	const uint8_t *bytes = (const uint8_t *)line->text;

	if (!utf8_is_valid(bytes, line->length)) {
		line->length = latin1_to_utf8(bytes, line->length, lines->widened);
		line->text = (char *)lines->widened;
		line->was_latin1 = true;
	}
}

static enum lines_status finish_row(struct lines *lines, bool ended, struct line *out)
{
	*out = (struct line){ (char *)lines->row, lines->length, ++lines->rows_done,
			      .ended = ended };
	if (lines->unusual)
		clean_up(lines, out);
	out->text[out->length] = '\0';
	lines->length = 0;
	lines->unusual = false;
	return LINES_ROW;
}

enum lines_status lines_next(struct lines *lines, struct line *out)
{
	while (lines->length <= lines->limit) {
		if (!lines->ready.size && !refill(lines))
			return lines->input_ended && lines->length ? finish_row(lines, false, out)
								   : LINES_DRAINED;
		if (lines->after_cr) {
			uint8_t next = *lines->ready.at;

			if (next != '\r' && next != '\n' && lines->held_crs) {
				lines->held_crs--;
				return finish_row(lines, true, out);
			}
			lines->after_cr = next == '\r';
			lines->held_crs = next == '\r' ? lines->held_crs + 1 : 0;
			take(&lines->ready, next == '\r' || next == '\n');
			continue;
		}
		copy_plain(lines);

		uint8_t byte = *take(&lines->ready, 1).at;

		if (byte == '\n' || byte == '\r') {
			lines->after_cr = byte == '\r';
			return finish_row(lines, true, out);
		}
		lines->unusual |= !byte || byte >= 0x80;
		lines->row[lines->length++] = byte;
	}
	out->number = lines->rows_done + 1;
	return LINES_TOO_LONG;
}
