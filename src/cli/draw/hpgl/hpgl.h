/* Reads HP-GL and HP-GL/2 plots, and paints a page of one to fit a canvas. */
#ifndef FBL_CLI_DRAW_HPGL_HPGL_H
#define FBL_CLI_DRAW_HPGL_HPGL_H

#include <fbline/types.h>

/* Recognition never needs more bytes than this. */
#define HPGL_HEAD_SIZE 4096

/* hpgl_read() refuses more, so a caller may stop gathering once it is past this. */
#define HPGL_MAX_SIZE ((size_t)256 << 20)

enum hpgl_verdict {
	HPGL_NO,
	HPGL_YES,
	HPGL_NEED_MORE,
};

enum hpgl_severity {
	HPGL_WARNING,
	HPGL_ERROR,
};

/* Lines count from 1. A cause is plain ASCII, with no newline. */
struct hpgl_reporter {
	void (*report)(void *context, enum hpgl_severity severity, size_t line, const char *cause);
	void *context;
};

struct hpgl_page;

struct hpgl_summary {
	size_t page_count;
	bool is_cut_off;
};

/*
 * Whether a stream that starts with these bytes is a plot. `at_end` says that no more follow,
 * and rules out HPGL_NEED_MORE. A scene's first command is enough for HPGL_NO.
 */
enum hpgl_verdict hpgl_recognise(const void *head, size_t size, bool at_end);

/* The size of the lines of other text, such as a title, before a plot. 0 if there are none. */
size_t hpgl_find_start(const void *data, size_t size);

/*
 * Records page `number` of a whole plot. Pages count from 1; 0 is the first too, with a warning
 * if there are others. Returns 0, or a negative errno after reporting one error.
 */
int hpgl_read(struct hpgl_page **out, const void *data, size_t size, size_t number,
	      const struct hpgl_reporter *reporter);

/*
 * Clears the canvas to black and paints the page as large as fits. It keeps the pen's ties, mode
 * and anti-aliasing, and leaves the rest as a new pen has it. Returns -1 after reporting an error.
 */
int hpgl_paint(const struct hpgl_page *page, struct fbl_canvas *canvas,
	       const struct hpgl_reporter *reporter);

/* Of the whole plot that the page came from. */
struct hpgl_summary hpgl_summarise(const struct hpgl_page *page);

/* Takes NULL too. */
void hpgl_page_destroy(struct hpgl_page *page);

#endif
