/* fbl_blit() beside memcpy() and pixman. */
#include <err.h>
#include <math.h>
#include <pixman.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/bench/samples.h"
#include "tables.h"

#define ROUNDS 31
#define ROUND_PIXELS 4000000

enum content {
	NOISE,	/* every alpha at random */
	LOGO,	/* an opaque disc with a soft edge, on nothing */
	SCROLL, /* the target itself, a few pixels to the right */
};

static const struct row {
	const char *name;
	uint32_t from, to;
	enum fbl_mode mode;
	enum content content;
} rows[] = {
	{ "XRGB8888 to itself", FBL_FORMAT_XRGB8888, FBL_FORMAT_XRGB8888, FBL_MODE_COPY, NOISE },
	{ "RGB565 to itself", FBL_FORMAT_RGB565, FBL_FORMAT_RGB565, FBL_MODE_COPY, NOISE },
	{ "Scrolling XRGB8888", FBL_FORMAT_XRGB8888, FBL_FORMAT_XRGB8888, FBL_MODE_COPY, SCROLL },
	{ "ARGB8888 to RGB565", FBL_FORMAT_ARGB8888, FBL_FORMAT_RGB565, FBL_MODE_COPY, NOISE },
	{ "Noise over XRGB8888", FBL_FORMAT_ARGB8888, FBL_FORMAT_XRGB8888, FBL_MODE_BLEND, NOISE },
	{ "A logo over XRGB8888", FBL_FORMAT_ARGB8888, FBL_FORMAT_XRGB8888, FBL_MODE_BLEND, LOGO },
	{ "Noise over RGB565", FBL_FORMAT_ARGB8888, FBL_FORMAT_RGB565, FBL_MODE_BLEND, NOISE },
	{ "A logo over RGB565", FBL_FORMAT_ARGB8888, FBL_FORMAT_RGB565, FBL_MODE_BLEND, LOGO },
};

static const struct fbl_point sizes[] = { { 128, 128 }, { 800, 480 }, { FULL_WIDTH, FULL_HEIGHT } };

/* One memory, as each contender sees it. */
struct buffer {
	struct fbl_canvas *canvas;
	pixman_image_t *image;
	void *pixels;
	size_t stride;
};

struct job {
	const struct row *row;
	struct fbl_point size;
	struct buffer from, to;
};

static struct buffer buffer_open(struct fbl_point size, uint32_t format, enum content content)
{
	struct buffer buffer;

	must(fbl_canvas_create(&buffer.canvas, size.x, size.y, format));
	must(fbl_canvas_pixels(buffer.canvas, &buffer.pixels, &buffer.stride));
	buffer.image = pixman_image_create_bits(format == FBL_FORMAT_RGB565	? PIXMAN_r5g6b5
						: format == FBL_FORMAT_ARGB8888 ? PIXMAN_a8r8g8b8
										: PIXMAN_x8r8g8b8,
						size.x, size.y, buffer.pixels, (int)buffer.stride);
	srandom(format);
	for (int32_t y = 0; y < size.y; y++) {
		for (int32_t x = 0; x < size.x; x++) {
			const double inside =
				0.45 * size.y - hypot(x - size.x / 2.0, y - size.y / 2.0);
			const uint32_t alpha = content == LOGO
						       ? (uint32_t)fmax(0, fmin(64 * inside, 255))
						       : (uint32_t)random() % 256;

			must(fbl_set_pixel(buffer.canvas, x, y,
					   alpha << 24 | (uint32_t)random() >> 7));
		}
	}
	return buffer;
}

static void buffer_close(const struct buffer *buffer)
{
	pixman_image_unref(buffer->image);
	fbl_canvas_destroy(buffer->canvas);
}

static void blit(const struct job *job)
{
	if (job->row->content == SCROLL)
		must(fbl_blit(job->to.canvas, -4, 0, job->to.canvas, NULL));
	else
		must(fbl_blit(job->to.canvas, 0, 0, job->from.canvas, NULL));
}

static void copy(const struct job *job)
{
	const size_t size = job->to.stride * (size_t)job->size.y;

	if (job->row->content == SCROLL)
		memmove(job->to.pixels, (const uint32_t *)job->to.pixels + 4, size - 16);
	else
		memcpy(job->to.pixels, job->from.pixels, size);
}

static void composite(const struct job *job)
{
	pixman_image_composite32(job->row->mode == FBL_MODE_BLEND ? PIXMAN_OP_OVER : PIXMAN_OP_SRC,
				 job->from.image, NULL, job->to.image, 0, 0, 0, 0, 0, 0,
				 job->size.x, job->size.y);
}

typedef void contender(const struct job *job);

static uint32_t checksum_after(contender *run, const struct job *job)
{
	uint32_t checksum;

	must(fbl_clear(job->to.canvas, 0xff3070c0));
	run(job);
	must(fbl_checksum(job->to.canvas, &checksum));
	return checksum;
}

static double seconds_for(contender *run, const struct job *job)
{
	const double start = cpu_seconds();

	for (int32_t done = 0; done < ROUND_PIXELS; done += job->size.x * job->size.y)
		run(job);
	return cpu_seconds() - start;
}

static double ratio_of(const struct row *row, struct fbl_point size)
{
	contender *const peer = row->from == row->to ? copy : composite;
	const struct job job = { row, size, buffer_open(size, row->from, row->content),
				 buffer_open(size, row->to, NOISE) };
	struct samples ours = { 0 }, theirs = { 0 };

	must(fbl_set_mode(job.to.canvas, row->mode));
	if (checksum_after(blit, &job) != checksum_after(peer, &job))
		errx(EXIT_FAILURE, "%s: the pixels differ", row->name);
	for (int i = 0; i < ROUNDS; i++) {
		samples_add(&ours, seconds_for(blit, &job));
		samples_add(&theirs, seconds_for(peer, &job));
	}
	buffer_close(&job.from);
	buffer_close(&job.to);
	return samples_median(&theirs) / samples_median(&ours);
}

/* To the same blit with no turn. */
static double turned_ratio(const struct row *row, struct fbl_point size, int32_t degrees)
{
	const struct fbl_point turned =
		degrees == 180 ? size : (struct fbl_point){ size.y, size.x };
	const struct job jobs[] = {
		{ row, size, buffer_open(size, row->from, NOISE),
		  buffer_open(size, row->to, NOISE) },
		{ row, size, buffer_open(turned, row->from, NOISE),
		  buffer_open(size, row->to, NOISE) },
	};
	struct samples seconds[COUNT(jobs)] = { 0 };

	must(fbl_set_rotation(jobs[1].to.canvas, degrees));
	for (size_t k = 0; k < COUNT(jobs); k++)
		must(fbl_set_mode(jobs[k].to.canvas, row->mode));
	for (size_t i = 0; i < ROUNDS * COUNT(jobs); i++)
		samples_add(&seconds[i % 2], seconds_for(blit, &jobs[i % 2]));
	for (size_t k = 0; k < COUNT(jobs); k++) {
		buffer_close(&jobs[k].from);
		buffer_close(&jobs[k].to);
	}
	return samples_median(&seconds[0]) / samples_median(&seconds[1]);
}

static void print_turned_blits(void)
{
	printf("\n| Turned by 90° and 180°, to upright |");
	for (size_t i = 0; i < COUNT(sizes); i++)
		printf(" %d×%d |", sizes[i].x, sizes[i].y);
	printf("\n|---|--:|--:|--:|\n");
	for (const struct row *row = rows; row < rows + COUNT(rows); row++) {
		if (row->content != NOISE)
			continue;
		printf("| %s |", row->name);
		for (size_t i = 0; i < COUNT(sizes); i++)
			printf(" %.2f, %.2f |", turned_ratio(row, sizes[i], 90),
			       turned_ratio(row, sizes[i], 180));
		putchar('\n');
	}
}

void print_blits(void)
{
	printf("| Blit | Beside |");
	for (size_t i = 0; i < COUNT(sizes); i++)
		printf(" %d×%d |", sizes[i].x, sizes[i].y);
	printf("\n|---|---|--:|--:|--:|\n");
	for (const struct row *row = rows; row < rows + COUNT(rows); row++) {
		printf("| %s | %s |", row->name,
		       row->from != row->to	? "pixman"
		       : row->content == SCROLL ? "`memmove`"
						: "`memcpy`");
		for (size_t i = 0; i < COUNT(sizes); i++)
			printf(" %.2f |", ratio_of(row, sizes[i]));
		putchar('\n');
	}
	print_turned_blits();
}
