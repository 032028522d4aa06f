/* A canvas on padded, misaligned rows between guard bytes, and the colours that it should hold. */
#ifndef TESTS_BOARD_H
#define TESTS_BOARD_H

#include <fbline/fbline.h>

#include "support/unit.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

struct board {
	struct fbl_canvas *canvas;
	uint8_t *memory;
	uint32_t *expected; /* in drawing coordinates; 0 where nothing is drawn */
	int32_t width, height, rotation;
	size_t stride, size;
	uint32_t bits;
	struct fbl_rect clip;
	enum fbl_ties ties;
};

/* One format of each pixel size, in which a colour's pixel is easy to state. */
#define BOARD_FORMATS 5
extern const uint32_t board_formats[BOARD_FORMATS];

struct board board_open(int32_t width, int32_t height, uint32_t format, int32_t rotation);
struct board board_open_padded(int32_t width, int32_t height, uint32_t format, int32_t rotation,
			       size_t padding);
void board_close(struct board *board);
void board_set_ties(struct board *board, enum fbl_ties ties);

/* Steps through every kernel and strategy. Returns false after the last pair. */
bool use_tuning(struct board *board, size_t index);

/* Notes the line's pixels by the closed formula. */
void expect_line(struct board *board, struct fbl_segment line, uint32_t color);

/* Compares every byte, guards included, and wipes the board. */
void board_check(struct board *board);

/* A line of any length up to all of int32_t, most often through the board. */
struct fbl_segment random_line(uint64_t *seed, const struct board *board);

/* Sets a clip and a tie rule. */
void random_pen(uint64_t *seed, struct board *board);

/* Draws random lines in one call, and checks them. */
void check_batch(struct board *board, uint64_t *seed, size_t count, bool colored);

#endif
