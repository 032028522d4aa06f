/*
 * Splits a stream of bytes, in chunks of any size, into numbered rows of UTF-8. The input may be
 * UTF-8, UTF-16 or Latin-1, with or without a byte-order mark. LF, CR, CR LF and CR CR LF end a
 * row.
 */
#ifndef FBL_CLI_COMMON_LINES_H
#define FBL_CLI_COMMON_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LINES_SPARE_BYTES                                                      \
	16 /* may be read after a row, as by parsers that take eight at a time \
	    */

struct lines;

struct line {
	char *text; /* without ending or NULs, then spare bytes; writable until the next call */
	size_t length;
	uint64_t number; /* from 1 */
	bool ended;	 /* false for a last row without a line ending */
	bool had_nul;	 /* a NUL was dropped */
	bool was_latin1; /* it was no valid UTF-8 */
	bool inner_nul;	 /* a NUL was dropped from between other characters */
};

enum lines_status {
	LINES_ROW,
	LINES_DRAINED,	/* all input is consumed; a partial row is kept */
	LINES_TOO_LONG, /* repeats until the limit is raised; the row so far is given as it came */
};

/* The text that is not yet cut into rows. A fast path may take some, which get no numbers. */
struct unread {
	const char *at, *end;
	const char *plain_end; /* follows an LF; no NUL is before it, and spare bytes are after */
};

/* `encoding` is iconv's name, or NULL. A row may hold `limit` bytes. NULL if memory is short. */
struct lines *lines_create(const char *encoding, size_t limit);
void lines_destroy(struct lines *lines);
bool lines_double_limit(struct lines *lines);

/* Borrows the bytes until lines_next() has returned LINES_DRAINED. */
void lines_feed(struct lines *lines, const void *bytes, size_t size);

/* There is no more input. */
void lines_end(struct lines *lines);

enum lines_status lines_next(struct lines *lines, struct line *out);

/* NULL unless the text starts with a row. */
struct unread *lines_unread(struct lines *lines);

/* Gives `take` each row of a file, until that fails. Both report their failures. */
bool lines_read_file(const char *path, size_t limit, bool (*take)(void *context, struct line *line),
		     void *context);

#endif
