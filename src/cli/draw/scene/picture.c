#include "cli/draw/scene/picture.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cli/common/png_file.h"
#include "cli/common/report.h"
#include "util/array.h"

#define CHUNK 65536
#define CHANNELS 4
#define MAX_KEPT_PIXELS (1 << 24) /* a larger picture is decoded for each use */

/* Each new pixel is the mean of the area that it covers. */
struct resizer {
	const struct bitmap *from;
	struct placement at;
	struct bitmap to;	    /* the rows being made */
	uint64_t (*sums)[CHANNELS]; /* one for each of their pixels */
};

/* The pixels from `first` up to `end`. */
struct interval {
	int64_t first, end;
};

/* What `pixel` covers when a side of `from` is stretched to `to` and moved by `offset`. */
static struct interval covered(int64_t pixel, int64_t from, int64_t to, int64_t offset,
			       int64_t limit)
{
	return (struct interval){ MAX(pixel * to / from + offset, 0),
				  MIN(((pixel + 1) * to + from - 1) / from + offset, limit) };
}

/* How much of new pixel `to` old pixel `from` covers, where all of it is `old_side`. */
static uint64_t overlap(int64_t to, int64_t from, int64_t old_side, int64_t new_side)
{
	return (uint64_t)(MIN((to + 1) * old_side, (from + 1) * new_side) -
			  MAX(to * old_side, from * new_side));
}

static void add_to_row(const struct resizer *resizer, const struct pixel_run *run, int64_t y)
{
	const struct placement at = resizer->at;
	const int64_t side = resizer->from->width;
	const uint64_t share = overlap(y - at.top, run->y, resizer->from->height, at.height);
	uint64_t(*sum)[CHANNELS] = resizer->sums + y * resizer->to.width;

	for (int64_t x = -at.left; x < resizer->to.width - at.left; x++, sum++) {
		const struct interval columns = covered(x, at.width, side, 0, side);

		for (int64_t i = (columns.first - run->x + run->step - 1) / run->step;
		     run->x + i * run->step < columns.end; i++) {
			const uint64_t weight =
				share * overlap(x, run->x + i * run->step, side, at.width);

			for (size_t j = 0; j < CHANNELS; j++)
				(*sum)[j] += ((const uint8_t *)&run->pixels[i])[j] * weight;
		}
	}
}

static void resize_run(void *context, const struct pixel_run *run)
{
	const struct resizer *resizer = context;
	const struct interval rows = covered(run->y, resizer->from->height, resizer->at.height,
					     resizer->at.top, resizer->to.height);

	for (int64_t y = rows.first; y < rows.end; y++)
		add_to_row(resizer, run, y);
}

static void crop_run(void *context, const struct pixel_run *run)
{
	const struct resizer *resizer = context;
	const struct bitmap *to = &resizer->to;
	const int64_t y = run->y + resizer->at.top;
	int64_t x = run->x + resizer->at.left;

	for (int64_t i = 0; y >= 0 && y < to->height && i < run->count; i++, x += run->step)
		if (x >= 0 && x < to->width)
			to->pixels[y * to->width + x] = run->pixels[i];
}

/* Turns the sums into pixels, and clears them. */
static void take_means(const struct resizer *resizer)
{
	const uint64_t area = (uint64_t)resizer->from->width * (uint64_t)resizer->from->height;
	const size_t count = (size_t)resizer->to.width * (size_t)resizer->to.height;

	for (size_t i = 0; i < count; i++) {
		uint8_t *out = (uint8_t *)&resizer->to.pixels[i];

		for (size_t j = 0; j < CHANNELS; j++) {
			out[j] = (uint8_t)((resizer->sums[i][j] + area / 2) / area);
			resizer->sums[i][j] = 0;
		}
	}
}

/* Fills `out`, or else gives the pixels to `take`. */
static bool decode(const struct picture *picture, enum decoding how, struct bitmap *out,
		   run_taker *take, struct resizer *resizer)
{
	FILE *file = fmemopen(picture->file, picture->file_size, "r");

	if (!file)
		return report_no_memory();

	const bool decoded = png_decode(file, out, how, take, resizer);

	fclose(file);
	return decoded;
}

/* Decoded pixels can be read in any order, so the sums of one row are enough. */
static void resize_by_rows(struct resizer resizer, int32_t count)
{
	const struct bitmap *from = resizer.from;

	for (; count--; resizer.at.top--, resizer.to.pixels += resizer.to.width) {
		const struct interval rows =
			covered(-resizer.at.top, resizer.at.height, from->height, 0, from->height);

		for (int64_t y = rows.first; y < rows.end; y++)
			add_to_row(&resizer,
				   &(struct pixel_run){ 0, (int32_t)y, 1, from->width,
							from->pixels + y * from->width },
				   0);
		take_means(&resizer);
	}
}

static bool render(const struct picture *picture, struct placement at, const struct bitmap *out)
{
	struct bitmap whole = picture->whole;
	struct resizer resizer = { &whole, at, *out, NULL };
	bool rendered = true;

	if (whole.pixels)
		resizer.to.height = 1;
	else if (at.height == whole.height)
		return decode(picture, DECODE_AS_SHOWN, &whole, crop_run, &resizer);
	resizer.sums =
		calloc((size_t)out->width * (size_t)resizer.to.height, sizeof(*resizer.sums));
	if (!resizer.sums)
		return report_no_memory();
	if (whole.pixels)
		resize_by_rows(resizer, out->height);
	else if ((rendered = decode(picture, DECODE_AS_SHOWN, &whole, resize_run, &resizer)))
		take_means(&resizer);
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
			    picture->whole.name) &&
		render(picture, within, out));
}

bool picture_measure(struct picture *picture)
{
	if (!picture->file_size)
		return report_at(picture->whole.name, 0, "the file is empty");
	if (picture->file_size > PICTURE_MAX_SIZE)
		return report_at(picture->whole.name, 0, "a PNG cannot be over %d MiB",
				 PICTURE_MAX_SIZE >> 20);
	return decode(picture, DECODE_SIZE, &picture->whole, NULL, NULL);
}

/* It stops early at what is no PNG, which may have no end. */
static bool read_file(struct picture *picture, FILE *file)
{
	ARRAY_OF(char) bytes = { 0 };

	do {
		if (!array_reserve(&bytes, picture->file_size + CHUNK))
			return report_no_memory();
		picture->file = bytes.items;
		picture->file_size += fread(picture->file + picture->file_size, 1, CHUNK, file);
		if (ferror(file))
			return report_at(picture->whole.name, 0, "%s", strerror(errno));
	} while (!feof(file) && picture->file_size <= PICTURE_MAX_SIZE &&
		 !memcmp(picture->file, PICTURE_MAGIC, strlen(PICTURE_MAGIC)));
	return true;
}

bool picture_load(struct picture *picture, const char *path)
{
	FILE *file = fopen(picture->whole.name = path, "re");

	if (!file)
		return report_at(path, 0, "%s", strerror(errno));

	bool loaded = read_file(picture, file) && picture_measure(picture);

	fclose(file);
	if (loaded && picture->whole.width * picture->whole.height <= MAX_KEPT_PIXELS) {
		loaded = decode(picture, DECODE_AS_SHOWN, &picture->whole, NULL, NULL);
		free(picture->file);
		picture->file = NULL;
	}
	return loaded;
}

void picture_finish(struct picture *picture)
{
	bitmap_finish(&picture->whole);
	free(picture->file);
}
