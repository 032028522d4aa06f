/* Timing contenders in turn on the same frames. Any failure ends the program with a message. */
#ifndef TESTS_COMPARE_RACE_H
#define TESTS_COMPARE_RACE_H

#include <fbline/fbline.h>

#include "../peers/peer.h"
#include "workloads.h"

#define WHITE 0xffffffff
#define MAX_RUNNERS 12
#define LEAST_FRAMES 9
#define COUNT(array) (sizeof(array) / sizeof(*(array)))

struct runner;
typedef void drawer(const struct runner *runner, const struct frame *frame, bool colored);

struct runner {
	const char *name;
	drawer *draw;
	uint8_t *pixels;
	int32_t width, height;
	size_t bytes;
	struct fbl_canvas *canvas; /* or NULL */
	struct peer *peer;	   /* or NULL */
	size_t variant;		   /* for `draw`: to draw_batches(), the lines of each call */
	bool is_checked;	   /* its pixels must equal those of the first runner */
	double rate;		   /* the median of the latest race, in pixels a second */
};

/* The runners of a race. All draw in the same memory. */
struct field {
	uint8_t *pixels, *own_pixels;
	int32_t width, height;
	uint32_t format;
	void (*rework)(struct frame *frame, const struct field *field); /* each frame, or NULL */
	size_t frames;							/* of a race */
	size_t count;
	struct runner runners[MAX_RUNNERS];
};

void field_open(struct field *field, int32_t width, int32_t height, uint32_t format);
void field_close(struct field *field);

struct runner *enter(struct field *field, const char *name, drawer *draw);
struct runner *enter_fbline(struct field *field, const char *name, drawer *draw);

/* One that maps its own pixels must come before fbline and the other peers. */
struct runner *enter_peer(struct field *field, const struct peer_ops *ops);

/* Ways for fbline to draw a frame. */
drawer draw_batch, draw_batches, draw_singly;

/* Sets each runner's rate. */
void race(struct field *field, const struct shape *shape, bool colored);

/* Whoever goes before leaves the caches in its own state, so each round has a new order. */
void shuffle(size_t *order, size_t count, unsigned *seed);

/* The calling thread's. */
double cpu_seconds(void);

/* Takes the result of a library call. */
void must(int result);

#endif
