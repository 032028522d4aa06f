/* The general Bresenham routine as anyone would write it for speed, built for this very CPU. */
#ifndef TESTS_COMPARE_TEXTBOOK_H
#define TESTS_COMPARE_TEXTBOOK_H

#include "race.h"

/* For on-screen lines. One colour is white, and a colour each needs XRGB8888. */
void draw_textbook(const struct runner *runner, const struct frame *frame, bool colored);

/* For any line: drops those to one side of the screen, and tests each pixel of those that cross. */
void draw_textbook_clipped(const struct runner *runner, const struct frame *frame, bool colored);

/* With streaming stores on x86, for XRGB8888 in aligned memory. */
void stream_textbook(const struct runner *runner, const struct frame *frame);
void stream_clear(uint8_t *to, size_t size, uint32_t pixel);
void stream_copy(uint8_t *to, const uint8_t *from, size_t size);

#endif
