/* Shortening a text to fit, so that it stays readable and distinct from others. */
#ifndef FBL_CLI_PLOT_CHART_SHORTEN_H
#define FBL_CLI_PLOT_CHART_SHORTEN_H

#include "cli/plot/chart/painter.h"

/* Longer texts are cut to this many bytes first. */
#define SHORTEN_MAX_TEXT (2 * CHART_TEXT_SIZE + 8)

/* An ellipsis takes three bytes, and may stand for every other byte. */
#define SHORTENED_SIZE (2 * SHORTEN_MAX_TEXT + 4)

/*
 * Replaces parts of `text` with ellipses until it fits `width`. It keeps the start, and the words
 * in which the text first differs from each of `others`: "Pre…Upper" beside "Pre…Lower".
 */
void text_shorten(const struct painter *painter, const char *text, const char *const *others,
		  size_t other_count, int32_t width, char out[SHORTENED_SIZE]);

#endif
