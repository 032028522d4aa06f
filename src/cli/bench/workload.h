/* The speed workloads: frames of random on-screen segments. */
#ifndef FBL_CLI_BENCH_WORKLOAD_H
#define FBL_CLI_BENCH_WORKLOAD_H

#include <fbline/types.h>

enum direction {
	DIRECTION_ANY,
	DIRECTION_HORIZONTAL,
	DIRECTION_VERTICAL,
};

struct shape {
	const char *name;
	int32_t length; /* in pixels; 0 joins any two points */
	enum direction direction;
};

#define SHAPE_COUNT 6
extern const struct shape shapes[SHAPE_COUNT];

/* Start from zeros. */
struct frame {
	struct fbl_segment *segments;
	uint32_t *colors; /* one each, opaque and never black */
	size_t count, capacity;
	uint64_t pixels;
	uint64_t seed;
};

/* From 0 to limit - 1, out of the high bits of Knuth's 64-bit congruential generator. */
static inline int32_t random_below(uint64_t *seed, int32_t limit)
{
	*seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
	return (int32_t)((*seed >> 32) * (uint32_t)limit >> 32);
}

/* Opaque, and never black. */
static inline uint32_t random_color(uint64_t *seed)
{
	return 0xff202020 | (uint32_t)random_below(seed, 1 << 24);
}

/* The length that fits on the screen. */
int32_t shape_length(const struct shape *shape, int32_t width, int32_t height);

/* Makes fresh segments that add up to `pixels`. False if memory runs out. */
bool frame_generate_part(struct frame *frame, const struct shape *shape, int32_t width,
			 int32_t height, uint64_t pixels);
void frame_free(struct frame *frame);

/* Each draws the frame, in its own colours or the pen's, and returns the library's result. */
int frame_draw_batch(const struct frame *frame, struct fbl_canvas *canvas, bool colored);
int frame_draw_singly(const struct frame *frame, struct fbl_canvas *canvas, bool colored);

#endif
