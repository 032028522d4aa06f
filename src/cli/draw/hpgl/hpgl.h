/* Reads HP-GL and HP-GL/2 plots, and paints a page of one to fit a canvas. */
#ifndef FBL_CLI_DRAW_HPGL_HPGL_H
#define FBL_CLI_DRAW_HPGL_HPGL_H

#include <fbline/types.h>

#include "cli/draw/hpgl/page.h"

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

/*
 * Whether a stream that starts with these bytes is a plot. `at_end` says that no more follow,
 * and rules out HPGL_NEED_MORE. A scene's first command is enough for HPGL_NO.
 */
enum hpgl_verdict hpgl_recognise(const void *head, size_t size, bool at_end);

/*
 * Records page `number` of a whole plot, which a NUL must follow. Pages count from 1; 0 is the
 * first too, with a warning if there are others. Returns 0, or a negative errno after reporting one
 * error. Call hpgl_page_finish() in any case.
 */
int hpgl_read(struct hpgl_page *page, const void *data, size_t size, size_t number,
	      const struct hpgl_reporter *reporter);
void hpgl_page_finish(struct hpgl_page *page);

/*
 * Clears the canvas to black and paints the page as large as fits. It keeps the pen's ties, mode
 * and anti-aliasing, and leaves the rest as a new pen has it. A page is painted once, since its
 * labels may grow. Returns -1 after reporting an error.
 */
int hpgl_paint(struct hpgl_page *page, struct fbl_canvas *canvas,
	       const struct hpgl_reporter *reporter);

#endif
