#include "cli/draw/scene/picture.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cli/common/png_rows.h"
#include "cli/common/report.h"
#include "util/array.h"

#define CHUNK 65536
#define CHANNELS 4
#define MAX_KEPT_PIXELS (1 << 24) /* a larger picture is decoded for each use */

/* Each new pixel is the mean of the area that it covers. */
struct resizer {
	const struct bitmap *from;
	struct placement at;
	struct bitmap_pixel *pixels; /* the rows being made */
	int32_t width, height;
	uint64_t (*sums)[CHANNELS]; /* one for each of those */
};

/* The pixels from `first` up to `end`. */
struct interval {
	int64_t first, end;
};

/* What pixels `of` cover when a side of `from` is stretched to `to` and moved by `offset`. */
static struct interval covered(struct interval of, int64_t from, int64_t to, int64_t offset,
			       int64_t limit)
{
	return (struct interval){ MAX(of.first * to / from + offset, 0),
				  MIN((of.end * to + from - 1) / from + offset, limit) };
}

/* How much of new pixel `to` old pixel `from` covers, where all of it is `old_side`. */
static uint64_t overlap(int64_t to, int64_t from, int64_t old_side, int64_t new_side)
{
	return (uint64_t)(MIN((to + 1) * old_side, (from + 1) * new_side) -
			  MAX(to * old_side, from * new_side));
}

static struct bitmap_pixel premultiplied(const uint8_t *in)
{
	return (struct bitmap_pixel){ (uint8_t)((in[2] * in[3] + 127) / 255),
				      (uint8_t)((in[1] * in[3] + 127) / 255),
				      (uint8_t)((in[0] * in[3] + 127) / 255), in[3] };
}

/* Adds a run to row `y`. Unless it `is_straight` from the file, it holds a bitmap's pixels. */
static void add_to_row(const struct resizer *resizer, const struct pixel_run *run, int64_t y,
		       bool is_straight)
{
	const struct placement at = resizer->at;
	const int64_t side = resizer->from->width, row = y * resizer->width;
	const uint64_t share = overlap(y - at.top, run->y, resizer->from->height, at.height);

	for (int64_t x = 0; x < resizer->width; x++) {
		const struct interval columns = covered(
			(struct interval){ x - at.left, x - at.left + 1 }, at.width, side, 0, side);

		for (int64_t i = (columns.first - run->x + run->step - 1) / run->step;
		     run->x + i * run->step < columns.end; i++) {
			const uint8_t *in = run->samples + i * CHANNELS;
			const struct bitmap_pixel pixel =
				is_straight ? premultiplied(in)
					    : (struct bitmap_pixel){ in[0], in[1], in[2], in[3] };
			const uint64_t weight = share * overlap(x - at.left, run->x + i * run->step,
								side, at.width);
			uint64_t *sum = resizer->sums[row + x];

			sum[0] += pixel.blue * weight;
			sum[1] += pixel.green * weight;
			sum[2] += pixel.red * weight;
			sum[3] += pixel.alpha * weight;
		}
	}
}

static bool crop_run(void *context, const struct pixel_run *run)
{
	const struct resizer *resizer = context;
	const int64_t y = run->y + resizer->at.top;
	int64_t x = run->x + resizer->at.left;

	if (y < 0 || y >= resizer->height)
		return true;
	for (int64_t i = 0; i < run->count && x < resizer->width; i++, x += run->step)
		if (x >= 0)
			resizer->pixels[y * resizer->width + x] =
				premultiplied(run->samples + i * CHANNELS);
	return true;
}

static bool resize_run(void *context, const struct pixel_run *run)
{
	const struct resizer *resizer = context;
	const struct interval rows =
		covered((struct interval){ run->y, run->y + 1 }, resizer->from->height,
			resizer->at.height, resizer->at.top, resizer->height);

	for (int64_t y = rows.first; y < rows.end; y++)
		add_to_row(resizer, run, y, true);
	return true;
}

/* Turns the sums into pixels, and clears them. */
static void take_means(const struct resizer *resizer)
{
	const uint64_t area = (uint64_t)resizer->from->width * (uint64_t)resizer->from->height;
	const size_t count = (size_t)resizer->width * (size_t)resizer->height;

	for (size_t i = 0; i < count; i++) {
		uint8_t *out = (uint8_t *)&resizer->pixels[i];

		for (size_t j = 0; j < CHANNELS; j++) {
			out[j] = (uint8_t)((resizer->sums[i][j] + area / 2) / area);
			resizer->sums[i][j] = 0;
		}
	}
}

static bool decode(const struct picture *picture, const struct png_sink *sink)
{
	FILE *file = fmemopen(picture->file, picture->file_size, "r");

	if (!file)
		return report_no_memory();

	const bool decoded = png_read_runs(file, picture->name, sink);

	fclose(file);
	return decoded;
}

/* Decoded pixels can be read in any order, so the sums of one row are enough. */
static void resize_by_rows(struct resizer resizer, int32_t count)
{
	const struct bitmap *from = resizer.from;

	for (; count--; resizer.at.top--, resizer.pixels += resizer.width) {
		const struct interval rows =
			covered((struct interval){ -resizer.at.top, 1 - resizer.at.top },
				resizer.at.height, from->height, 0, from->height);

		for (int64_t y = rows.first; y < rows.end; y++) {
			const struct pixel_run run = {
				.y = (int32_t)y,
				.step = 1,
				.samples = (const uint8_t *)(from->pixels + y * from->width),
			};

			add_to_row(&resizer, &run, 0, false);
		}
		take_means(&resizer);
	}
}

static bool render(const struct picture *picture, struct placement at, const struct bitmap *out)
{
	const struct bitmap *whole = &picture->whole;
	struct resizer resizer = {
		whole, at, out->pixels, out->width, whole->pixels ? 1 : out->height, NULL
	};
	bool rendered = true;

	if (!whole->pixels && at.height == whole->height)
		return decode(picture, &(struct png_sink){ true, &resizer, NULL, crop_run, NULL });
	resizer.sums =
		calloc((size_t)resizer.width * (size_t)resizer.height, sizeof(*resizer.sums));
	if (!resizer.sums)
		return report_no_memory();
	if (whole->pixels) {
		resize_by_rows(resizer, out->height);
	} else {
		rendered = decode(picture,
				  &(struct png_sink){ true, &resizer, NULL, resize_run, NULL });
		take_means(&resizer);
	}
	free(resizer.sums);
	return rendered;
}

bool picture_cut(const struct picture *picture, struct placement *at,
		 const struct fbl_canvas *canvas, struct bitmap *out)
{
	const int64_t right = MIN(at->left + at->width, fbl_canvas_width(canvas));
	const int64_t bottom = MIN(at->top + at->height, fbl_canvas_height(canvas));
	const struct placement within = { MIN(at->left, 0), MIN(at->top, 0), at->width,
					  at->height };

	at->left -= within.left;
	at->top -= within.top;
	return at->left >= right || at->top >= bottom ||
	       (bitmap_init(out, (uint32_t)(right - at->left), (uint32_t)(bottom - at->top),
			    picture->name) &&
		render(picture, within, out));
}

static bool note_size(void *context, uint32_t width, uint32_t height)
{
	struct picture *picture = context;

	return bitmap_set_size(&picture->whole, width, height, picture->name);
}

bool picture_measure(struct picture *picture)
{
	if (!picture->file_size)
		return report_at(picture->name, 0, "the file is empty");
	if (picture->file_size > PICTURE_MAX_SIZE)
		return report_at(picture->name, 0, "a PNG cannot be over %d MiB",
				 PICTURE_MAX_SIZE >> 20);
	return decode(picture, &(struct png_sink){ true, picture, note_size, NULL, NULL });
}

static bool read_file(struct picture *picture)
{
	ARRAY_OF(char) bytes = { 0 };
	FILE *file = fopen(picture->name, "re");
	bool has_room;

	if (!file)
		return report_at(picture->name, 0, "%s", strerror(errno));
	while ((has_room = array_reserve(&bytes, bytes.count + CHUNK))) {
		const size_t count = fread(bytes.items + bytes.count, 1, CHUNK, file);

		bytes.count += count;
		if (count < CHUNK || bytes.count > PICTURE_MAX_SIZE ||
		    memcmp(bytes.items, PICTURE_MAGIC, strlen(PICTURE_MAGIC)) != 0)
			break;
	}
	picture->file = bytes.items;
	picture->file_size = bytes.count;

	const bool has_read =
		has_room ? !ferror(file) || report_at(picture->name, 0, "%s", strerror(errno))
			 : report_no_memory();

	fclose(file);
	return has_read;
}

bool picture_load(struct picture *picture, const char *path)
{
	struct bitmap *whole = &picture->whole, decoded = { 0 };

	picture->name = path;
	if (!read_file(picture) || !picture_measure(picture))
		return false;
	if (whole->width * whole->height > MAX_KEPT_PIXELS)
		return true;

	const bool loaded =
		bitmap_init(&decoded, (uint32_t)whole->width, (uint32_t)whole->height, path) &&
		render(picture, (struct placement){ 0, 0, whole->width, whole->height }, &decoded);

	*whole = decoded;
	free(picture->file);
	picture->file = NULL;
	return loaded;
}

void picture_finish(struct picture *picture)
{
	bitmap_finish(&picture->whole);
	free(picture->file);
}
