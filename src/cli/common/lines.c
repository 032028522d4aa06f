#include "cli/common/lines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cli/common/encoding.h"
#include "cli/common/report.h"
#include "util/utf8.h"

struct lines {
	struct bytes fed;
	bool input_ended;
	struct decoder decoder;
	struct unread text;

	/* A CR ends its row at once. More CRs are empty rows, unless an LF follows them. */
	uint64_t crs;

	uint64_t rows_done;
	size_t limit, length;
	bool unusual; /* the row holds a NUL or is not ASCII */
	uint8_t *row; /* with room after it for its conversion from Latin-1 */
};

static bool set_limit(struct lines *lines, size_t limit)
{
	uint8_t *row = reallocarray(lines->row, 4, limit + LINES_SPARE_BYTES);

	if (!row)
		return false;
	lines->limit = limit;
	lines->row = row;
	return true;
}

struct lines *lines_create(const char *encoding, size_t limit)
{
	struct lines *lines = calloc(1, sizeof(*lines));

	if (lines && set_limit(lines, limit) &&
	    (!encoding || decoder_open(&lines->decoder, encoding)))
		return lines;
	lines_destroy(lines);
	return NULL;
}

void lines_destroy(struct lines *lines)
{
	if (!lines)
		return;
	decoder_close(&lines->decoder);
	free(lines->row);
	free(lines);
}

bool lines_double_limit(struct lines *lines)
{
	return set_limit(lines, 2 * lines->limit);
}

void lines_feed(struct lines *lines, const void *bytes, size_t size)
{
	lines->fed = (struct bytes){ bytes, size };
}

void lines_end(struct lines *lines)
{
	lines->input_ended = true;
}

static void clean_up(const struct lines *lines, struct line *line)
{
	const uint8_t *row = lines->row;
	uint8_t *text = lines->row, *widened = text + lines->limit + LINES_SPARE_BYTES;

	/* Any row may start with a byte-order mark, since files get concatenated. */
	size_t i = lines->length >= 3 && !memcmp(row, "\xef\xbb\xbf", 3) ? 3 : 0;

	for (line->length = 0; i < lines->length; i++) {
		line->inner_nul |= row[i] && line->length && !row[i - 1];
		line->had_nul |= !row[i];
		if (row[i])
			text[line->length++] = row[i];
	}
	if ((line->was_latin1 = !utf8_is_valid(text, line->length))) {
		line->length = latin1_to_utf8(text, line->length, widened);
		line->text = (char *)widened;
	}
}

static enum lines_status give_row(struct lines *lines, bool ended, struct line *out)
{
	*out = (struct line){ (char *)lines->row, lines->length, lines->rows_done + 1,
			      .ended = ended };
	if (lines->length > lines->limit) {
		out->text[out->length] = '\0';
		return LINES_TOO_LONG;
	}
	if (lines->unusual)
		clean_up(lines, out);
	out->text[out->length] = '\0';
	lines->rows_done++;
	lines->length = 0;
	lines->unusual = false;
	return LINES_ROW;
}

/* Returns false if all that was fed is used. */
static bool decode_more(struct lines *lines)
{
	struct bytes more;

	do
		more = decoder_read(&lines->decoder, &lines->fed, lines->input_ended);
	while (!more.size && lines->fed.size);
	if (!more.size)
		return false;

	const char *at = (const char *)more.at;
	const size_t clean = strnlen(at, more.size);
	const char *last =
		clean > LINES_SPARE_BYTES ? memrchr(at, '\n', clean - LINES_SPARE_BYTES) : NULL;

	lines->text = (struct unread){ at, at + more.size, last ? last + 1 : at };
	return true;
}

/* Copies ASCII up to a control character, and returns the byte after that. */
static uint8_t copy_plain(struct lines *lines)
{
	const char *from = lines->text.at;
	const size_t most = MIN((size_t)(lines->text.end - from) - 1, lines->limit - lines->length);
	uint8_t *to = lines->row + lines->length;
	size_t done = 0;

	for (; done < most && (int8_t)from[done] >= ' '; done++)
		to[done] = (uint8_t)from[done];
	lines->length += done;
	lines->text.at += done + 1;
	return (uint8_t)from[done];
}

enum lines_status lines_next(struct lines *lines, struct line *out)
{
	while (lines->length <= lines->limit) {
		if (lines->text.at == lines->text.end && !decode_more(lines))
			return lines->input_ended && lines->length ? give_row(lines, false, out)
								   : LINES_DRAINED;
		if (lines->crs > 1 && *lines->text.at != '\r' && *lines->text.at != '\n') {
			lines->crs--;
			return give_row(lines, true, out);
		}

		const uint8_t byte = copy_plain(lines);
		const bool follows_cr = lines->crs && !lines->length;

		lines->crs = byte == '\r' ? 1 + follows_cr * lines->crs : 0;
		if (byte != '\r' && byte != '\n') {
			lines->unusual |= !byte || byte >= 0x80;
			lines->row[lines->length++] = byte;
		} else if (!follows_cr) {
			return give_row(lines, true, out);
		}
	}
	return give_row(lines, false, out);
}

struct unread *lines_unread(struct lines *lines)
{
	if (lines->crs && lines->text.at != lines->text.end && *lines->text.at == '\n') {
		lines->crs = 0;
		lines->text.at++;
	}
	return lines->length || lines->crs ? NULL : &lines->text;
}

bool lines_read_file(const char *path, size_t limit, bool (*take)(void *context, struct line *line),
		     void *context)
{
	FILE *file = fopen(path, "re");

	if (!file)
		return report_errno("cannot read %s", path);

	struct lines *lines = lines_create(NULL, limit);
	bool ok = lines || report_no_memory();
	char chunk[BUFSIZ];
	struct line line;

	while (lines && ok && !lines->input_ended) {
		lines_feed(lines, chunk, fread(chunk, 1, sizeof(chunk), file));
		lines->input_ended = feof(file);
		ok = !ferror(file) || report_errno("cannot read %s", path);
		for (enum lines_status status;
		     ok && (status = lines_next(lines, &line)) != LINES_DRAINED;)
			ok = status == LINES_ROW
				     ? take(context, &line)
				     : report_at(path, line.number,
						 "the row is too long; the file is damaged");
	}
	lines_destroy(lines);
	fclose(file);
	return ok;
}
