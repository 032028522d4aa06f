/*
 * Reads any bytes as a table and charts them: whole, as from a file, and in pieces with frames
 * between, as from a stream. Both must come to the same columns.
 */
#include <stdlib.h>
#include <string.h>

#include "cli/plot/plot.h"
#include "fuzz/fuzz.h"

#define PIECES 3
#define SAMPLE_ROWS 10 /* so that a short input has rows past them */
#define MOST_LONG_BYTES 32768

static const struct screen {
	int32_t width, height;
	uint32_t format;
} screens[] = {
	{ 128, 64, FBL_FORMAT_R8 }, { 320, 240, FBL_FORMAT_RGB565 },
	{ 64, 48, FBL_FORMAT_R1 },  { 24, 300, FBL_FORMAT_XRGB8888 },
	{ 200, 9, FBL_FORMAT_C8 },
};

struct trial {
	struct plot_settings settings;
	const struct screen *screen;
	bool rotates; /* its second half comes again as a new file, and its first in the old */
	bool is_long; /* the table's second half comes again, until the chart has to thin it */
};

/* Without its ^, the second would take the C library seconds on a long row. */
static const regex_t *pattern(uint8_t which)
{
	static const char *const texts[] = { "[a1]", "^([^,]*),(.*)", "([0-9.]+)( ([a-z]+))?",
					     "(.)" };
	static regex_t compiled[4];
	static bool ready[4];

	if (!ready[which])
		require(!regcomp(&compiled[which], texts[which], REG_EXTENDED));
	ready[which] = true;
	return &compiled[which];
}

static void choose_option(struct trial *trial, uint8_t choice)
{
	struct table_settings *table = &trial->settings.table;
	struct chart_settings *chart = &trial->settings.chart;
	static const char *const columns[] = { "", "1", "2", "3", "a", "time", "2,1", "b,9" };
	const uint8_t value = choice & 7;

	switch (choice >> 3 & 15) {
	case 0:
		table->separator = ",;\t |:.1"[value];
		break;
	case 1:
		table->decimal = ".,"[value & 1];
		table->date_order = value >> 1;
		break;
	case 2:
		table->header = value;
		break;
	case 3:
		table->skip = value;
		break;
	case 4:
		table->x = columns[value];
		break;
	case 5:
		table->y = value ? columns[value] : NULL;
		break;
	case 6:
		table->by = columns[value];
		break;
	case 7:
		table->xy = chart->xy = true;
		break;
	case 8:
		chart->log_y = value & 1;
		trial->settings.log_x = value & 2;
		trial->settings.arrival = value & 4;
		break;
	case 9:
		chart->window_samples = 2u << value;
		break;
	case 10:
		trial->settings.window_seconds = pow(10, value - 3);
		break;
	case 11:
		chart->y = (struct range){ value & 1 ? 0.5 : NAN, value & 2 ? 20 : NAN };
		chart->steps = value & 4;
		break;
	case 12:
		chart->panels = value % 3;
		chart->title = "A title";
		break;
	case 13:
		trial->is_long = !value;
		chart->sweep = value & 4;
		break;
	case 14:
		if (value < 4)
			table->match = pattern(value);
		table->names = value & 1 ? "a,,b (V)" : NULL;
		table->encoding = value == 4 ? "UCS-2LE" : NULL;
		table->counters = trial->settings.rate = value > 4 || value == 1;
		table->may_be_torn = value == 6;
		trial->rotates = value == 7;
		trial->settings.scale = value == 5 ? -1e300 : 1;
		break;
	default:
		trial->screen = &screens[value % (sizeof(screens) / sizeof(*screens))];
	}
}

static void draw(struct chart *chart, const struct screen *screen)
{
	size_t stride = 4 * (size_t)screen->width;
	void *pixels = calloc((size_t)screen->height, stride);
	struct fbl_canvas *canvas;

	require(!fbl_canvas_wrap(&canvas, pixels, screen->width, screen->height, stride,
				 screen->format));
	require(chart_draw(chart, canvas, ""));
	fbl_canvas_destroy(canvas);
	free(pixels);
}

static bool give(struct table *table, const uint8_t *data, size_t size, uint64_t file,
		 double arrival)
{
	return table_feed(table, &(struct table_chunk){ (const char *)data, size, file, arrival });
}

static bool feed_table(const struct trial *trial, struct table *table, struct chart *live,
		       const uint8_t *data, size_t size)
{
	const size_t pieces = live ? PIECES : 1, half = size / 2;

	for (size_t i = 0; i < pieces; i++) {
		size_t start = size * i / pieces, end = size * (i + 1) / pieces;

		if (!give(table, data + start, end - start, 0, 3.0 * (double)i) ||
		    (live && !table_flush(table)))
			return false;
		if (live && i == 1)
			draw(live, trial->screen);
	}
	if (trial->rotates &&
	    !(give(table, data + half, size - half, 1, 7) && give(table, data, half, 0, 8)))
		return false;
	for (size_t fed = 0; trial->is_long && half && fed < MOST_LONG_BYTES; fed += half)
		if (!give(table, data + half, size - half, trial->rotates, 10))
			return false;
	return table_end(table, false) && table_conclude(table);
}

/* Returns the table, or NULL if it was refused. */
static struct table *plot(struct trial *trial, bool live, const uint8_t *data, size_t size,
			  const struct table_shape **shape)
{
	static const struct plot_input input = { .name = "fuzz" };
	static struct plot_feed feed;

	trial->settings.chart.live = live;
	trial->settings.chart.width = trial->screen->width;
	feed.settings = &trial->settings;
	feed.input = &input;
	feed.chart = chart_create(&trial->settings.chart);

	const struct table_sink sink = plot_feed_sink(&feed);
	struct table *table = table_create(&trial->settings.table, &sink);
	bool read = feed_table(trial, table, live ? feed.chart : NULL, data, size);

	*shape = feed.shape;
	chart_end(feed.chart);
	draw(feed.chart, trial->screen);
	chart_destroy(feed.chart);
	if (!read)
		table_destroy(table);
	return read ? table : NULL;
}

static void compare(const struct table_shape *file, const struct table_shape *stream)
{
	require(file->count == stream->count && file->x_kind == stream->x_kind);
	for (size_t i = 0; i < file->count; i++) {
		const struct table_column *a = &file->columns[i], *b = &stream->columns[i];

		require(!strcmp(a->name, b->name) && a->role == b->role && a->count == b->count);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct trial trial = {
		.settings = { .table = TABLE_SETTINGS_DEFAULT,
			      .chart.y = { NAN, NAN },
			      .scale = 1 },
		.screen = screens,
	};

	trial.settings.table.sample_rows = SAMPLE_ROWS;

	/* A few last bytes that are not ASCII stand for options. */
	for (int i = 0; i < 4 && size && data[size - 1] >= 0x80; i++)
		choose_option(&trial, data[--size]);
	if (plot_find_conflict(&trial.settings))
		return 0;

	const struct table_shape *whole, *pieced;
	struct table *file = plot(&trial, false, data, size, &whole);
	struct table *stream = trial.is_long ? NULL : plot(&trial, true, data, size, &pieced);

	if (file && stream)
		compare(whole, pieced);
	table_destroy(file);
	table_destroy(stream);
	return 0;
}
