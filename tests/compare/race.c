#include "race.h"

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cli/bench/samples.h"
#include "cli/common/clock.h"

#define PAGE 4096

/* Each runner draws about this many pixels, within the limits on frames. */
#define RACE_PIXELS 65000000

void must(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s", fbl_last_error());
}

double cpu_seconds(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static size_t bytes_per_pixel(const struct field *field)
{
	return fbl_format_layout(field->format)->bits_per_pixel / 8;
}

static size_t frame_bytes(const struct field *field)
{
	return (size_t)field->width * (size_t)field->height * bytes_per_pixel(field);
}

static uint8_t *allocate_frame(const struct field *field)
{
	uint8_t *pixels = aligned_alloc(PAGE, (frame_bytes(field) / PAGE + 1) * PAGE);

	if (!pixels)
		err(EXIT_FAILURE, "a frame");
	return pixels;
}

void field_open(struct field *field, int32_t width, int32_t height, uint32_t format)
{
	*field = (struct field){ .width = width, .height = height, .format = format };
	field->frames = MIN(MAX(RACE_PIXELS / (size_t)(width * height), LEAST_FRAMES), MAX_SAMPLES);
	field->pixels = field->own_pixels = allocate_frame(field);
}

void field_close(struct field *field)
{
	for (size_t i = 0; i < field->count; i++) {
		fbl_canvas_destroy(field->runners[i].canvas);
		peer_close(field->runners[i].peer);
	}
	free(field->own_pixels);
}

struct runner *enter(struct field *field, const char *name, drawer *draw)
{
	if (field->count == MAX_RUNNERS)
		errx(EXIT_FAILURE, "too many contenders");
	field->runners[field->count] = (struct runner){ .name = name,
							.draw = draw,
							.pixels = field->pixels,
							.width = field->width,
							.height = field->height,
							.bytes = bytes_per_pixel(field) };
	return &field->runners[field->count++];
}

struct runner *enter_fbline(struct field *field, const char *name, drawer *draw)
{
	struct runner *runner = enter(field, name, draw);

	must(fbl_canvas_wrap(&runner->canvas, field->pixels, field->width, field->height,
			     (size_t)field->width * runner->bytes, field->format));
	runner->is_checked = true;
	return runner;
}

static void draw_peer(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)frame, (void)colored; /* the peer has them loaded */
	peer_draw(runner->peer);
}

struct runner *enter_peer(struct field *field, const struct peer_ops *ops)
{
	struct runner *runner = enter(field, ops->name, draw_peer);

	runner->peer = peer_open(ops, (uint32_t *)field->pixels, field->width, field->height);
	if (!runner->peer)
		exit(EXIT_FAILURE);

	/* X.org brings the memory, and everyone moves there. */
	field->pixels = (uint8_t *)runner->peer->pixels;
	for (size_t i = 0; i < field->count; i++)
		field->runners[i].pixels = field->pixels;
	return runner;
}

void draw_batch(const struct runner *runner, const struct frame *frame, bool colored)
{
	must(frame_draw_batch(frame, runner->canvas, colored));
}

void draw_singly(const struct runner *runner, const struct frame *frame, bool colored)
{
	must(frame_draw_singly(frame, runner->canvas, colored));
}

void draw_batches(const struct runner *runner, const struct frame *frame, bool colored)
{
	const struct frame lines = *frame;
	const size_t batch = runner->variant;
	struct fbl_canvas *const canvas = runner->canvas;
	int error = 0;

	for (size_t i = 0; i < lines.count && !error; i += batch)
		error = fbl_segments(canvas, lines.segments + i, colored ? lines.colors + i : NULL,
				     lines.count - i < batch ? lines.count - i : batch);
	must(error);
}

/* Returns pixels a second. */
static double time_frame(const struct field *field, const struct runner *runner,
			 const struct frame *frame, bool colored)
{
	const struct peer_batch batch = { frame->segments, colored ? frame->colors : NULL, WHITE,
					  frame->count };

	if (runner->peer && !peer_load(runner->peer, &batch))
		exit(EXIT_FAILURE);
	if (runner->canvas)
		fbl_set_color(runner->canvas, WHITE);
	memset(runner->pixels, 0, frame_bytes(field));

	const int64_t start = clock_ns();

	runner->draw(runner, frame, colored);
	return (double)frame->pixels * 1e9 / (double)(clock_ns() - start);
}

static void next_frame(const struct field *field, struct frame *frame, const struct shape *shape)
{
	if (!frame_generate(frame, shape, field->width, field->height))
		err(EXIT_FAILURE, "segments");
	if (field->rework)
		field->rework(frame, field);
}

static size_t count_lit(const struct field *field)
{
	size_t lit = 0;

	for (size_t i = 0; i < frame_bytes(field); i += bytes_per_pixel(field))
		lit += field->pixels[i] != 0;
	return lit;
}

/* A peer has a tie rule of its own, so only the number of its pixels is checked. */
static void check_peer(const struct field *field, const struct runner *runner, size_t expected)
{
	const size_t lit = count_lit(field);

	if (lit < expected - expected / 100 || lit > expected + expected / 100)
		errx(EXIT_FAILURE, "%s lit %zu pixels, not about %zu", runner->name, lit, expected);
}

/* This frame is not timed, and so warms everyone up. */
static void check_pixels(const struct field *field, const struct frame *frame, bool colored)
{
	uint8_t *expected = allocate_frame(field);
	size_t lit = 0;

	for (size_t i = 0; i < field->count; i++) {
		const struct runner *runner = &field->runners[i];

		time_frame(field, runner, frame, colored);
		if (i == 0) {
			memcpy(expected, field->pixels, frame_bytes(field));
			lit = count_lit(field);
		} else if (runner->peer) {
			check_peer(field, runner, lit);
		} else if (runner->is_checked &&
			   memcmp(expected, field->pixels, frame_bytes(field)) != 0) {
			errx(EXIT_FAILURE, "%s and %s drew different pixels", runner->name,
			     field->runners[0].name);
		}
	}
	free(expected);
}

void shuffle(size_t *order, size_t count, unsigned *seed)
{
	for (size_t i = 0; i < count; i++) {
		const size_t place = (size_t)rand_r(seed) % (i + 1);

		order[i] = order[place];
		order[place] = i;
	}
}

void race(struct field *field, const struct shape *shape, bool colored)
{
	struct samples rates[MAX_RUNNERS] = { 0 };
	size_t order[MAX_RUNNERS] = { 0 };
	unsigned seed = 1;
	struct frame frame = { .seed = (uint64_t)shape->length };

	next_frame(field, &frame, shape);
	check_pixels(field, &frame, colored);
	for (size_t round = 0; round < field->frames; round++) {
		next_frame(field, &frame, shape);
		shuffle(order, field->count, &seed);
		for (size_t turn = 0; turn < field->count; turn++)
			samples_add(
				&rates[order[turn]],
				time_frame(field, &field->runners[order[turn]], &frame, colored));
	}
	for (size_t i = 0; i < field->count; i++)
		field->runners[i].rate = samples_median(&rates[i]);
	frame_free(&frame);
}
