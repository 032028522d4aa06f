/* Medians as bars. Each workload has its own scale, so that a fast one flattens no other. */
#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "cli/bench/run.h"
#include "cli/common/gfx.h"
#include "cli/common/image.h"
#include "cli/common/report.h"

#define TEXT 0xffffffff
#define MIN_TEXT_SIZE 5
#define MAX_TEXT_SIZE 32

#define SAVED_WIDTH 960
#define SAVED_HEIGHT 720
#define SAVED_PITCH 18

static const uint32_t colors[MAX_RUNS] = { 0xffffb040, 0xff60c0ff, 0xff80e080, 0xffff80c0,
					   0xffc0a0ff, 0xfff0f060, 0xff60e0d0, 0xffc0c0c0 };

struct chart {
	const struct run *runs, *last;
	size_t count;
	size_t folder; /* the length of the folder that all the runs' names start with */
	struct fbl_canvas *canvas;
	int32_t size, pitch;	 /* of capitals, and of lines of text */
	int32_t left, bar_width; /* where bars start, and the longest */
	int32_t y;		 /* the top of the next line */
};

static void put_text(struct chart *chart, int32_t x, const char *text, uint32_t color)
{
	const struct fbl_text_style style = { .size = chart->size, .baseline = FBL_BASELINE_TOP };

	gfx_text(chart->canvas, x, chart->y, text, style,
		 gfx_has_color(chart->canvas) ? color : TEXT);
}

static void draw_heading(struct chart *chart, const struct run *run, uint32_t color)
{
	const char(*facts)[FACT_LENGTH] = run->facts;
	char text[512];

	snprintf(text, sizeof(text),
		 "%.100s%sfbline %.20s, %.30s, %.20s, %.60s, %.20s kernel, %.10s",
		 chart->count > 1 ? run->name : "", chart->count > 1 ? ": " : "",
		 facts[FACT_VERSION], facts[FACT_DRIVER], facts[FACT_SIZE], facts[FACT_FORMAT],
		 facts[FACT_KERNEL], facts[FACT_DATE]);
	put_text(chart, chart->size, text, color);
	chart->y += chart->pitch;
	snprintf(text, sizeof(text), "%.200s%s%.200s", facts[FACT_BOARD],
		 *facts[FACT_BOARD] ? ", " : "", facts[FACT_CPU]);
	put_text(chart, chart->size, text, color);
	chart->y += chart->pitch;
}

static double fastest_of(const struct chart *chart, const char *workload)
{
	double fastest = 0;

	for (const struct run *run = chart->runs; run <= chart->last; run++)
		for (const struct result *each = run->results; each < run->results + run->count;
		     each++)
			if (!strcmp(each->workload, workload))
				fastest = fmax(fastest, each->median);
	return fastest;
}

/* The colour tells the runs apart, or in a single run the ways. A lone figure needs no bar. */
static void draw_bar(struct chart *chart, const struct run *run, const struct result *result)
{
	const bool is_alone = chart->count == 1;
	const uint32_t color =
		colors[is_alone ? !strcmp(result->way, "single") : run - chart->runs];
	int32_t x = chart->left;
	char text[128];

	if (!is_alone || *result->way) {
		const int32_t length = (int32_t)ceil(
			result->median / fastest_of(chart, result->workload) * chart->bar_width);

		gfx_fill(chart->canvas, x, chart->y, length, chart->size,
			 gfx_has_color(chart->canvas) ? color : TEXT);
		x += length + chart->size / 2;
	}
	snprintf(text, sizeof(text), "%s %s/s %s%s%.60s", format_rate(result->median).text,
		 result->unit, result->way, *result->way ? " " : "",
		 is_alone ? "" : run->name + chart->folder);
	put_text(chart, x, text, color);
}

/* Two of heading for each run, a blank one, the bars, and a caption. */
static int32_t count_lines(const struct run *runs, size_t count)
{
	return (int32_t)(count * (2 + runs[count - 1].count) + 3);
}

static size_t shared_folder(const struct run *runs, size_t count)
{
	size_t length = strlen(runs->name);

	for (const struct run *run = runs; run < runs + count; run++)
		while (length && (runs->name[length - 1] != '/' ||
				  strncmp(run->name, runs->name, length) != 0))
			length--;
	return length;
}

static void lay_out(struct chart *chart)
{
	const int32_t width = fbl_canvas_width(chart->canvas);
	const int32_t room =
		fbl_canvas_height(chart->canvas) / count_lines(chart->runs, chart->count);
	int32_t names = 0;

	chart->size = MAX(MIN(MIN(room * 2 / 3, width / 64), MAX_TEXT_SIZE), MIN_TEXT_SIZE);
	chart->pitch = MAX(MIN(room, 2 * chart->size), chart->size + 2);
	chart->y = chart->size / 2;
	chart->left = 2 * chart->size + gfx_text_width("trace2-smooth", chart->size);
	for (const struct run *run = chart->runs; chart->count > 1 && run <= chart->last; run++)
		names = MAX(names, gfx_text_width(run->name + chart->folder, chart->size));

	const int32_t label =
		gfx_text_width("8.88 G pixels/s single", chart->size) + MIN(names, width / 2);

	chart->bar_width = MAX(width - chart->left - 2 * chart->size - label, 0);
}

bool draw_chart(const struct run *runs, size_t count, struct fbl_canvas *canvas)
{
	struct chart chart = { runs, runs + count - 1, count, shared_folder(runs, count),
			       .canvas = canvas };
	const struct result *const results = chart.last->results;

	lay_out(&chart);
	gfx_check(fbl_clear(canvas, 0xff000000));
	for (size_t i = 0; i < count; i++)
		draw_heading(&chart, &runs[i], count > 1 ? colors[i] : TEXT);
	chart.y += chart.pitch / 2;
	for (const struct result *each = results; each < results + chart.last->count; each++) {
		if (each == run_find(chart.last, each->workload, NULL))
			put_text(&chart, chart.size, each->workload, TEXT);
		for (const struct run *run = runs; run <= chart.last; run++, chart.y += chart.pitch)
			draw_bar(&chart, run, run_find(run, each->workload, each->way));
	}
	chart.y += chart.pitch / 2;
	put_text(&chart, chart.size, "Medians. Each workload has its own scale.", TEXT);
	return gfx_succeeded();
}

/* On a canvas of its own, since the one that was measured may be tiny or have no colour. */
bool save_chart(const struct run *runs, size_t count, const char *path)
{
	struct fbl_canvas *canvas;

	if (fbl_canvas_create(&canvas, SAVED_WIDTH,
			      MAX(SAVED_HEIGHT, SAVED_PITCH * count_lines(runs, count)),
			      FBL_FORMAT_XRGB8888))
		return report_library();

	const bool saved = draw_chart(runs, count, canvas) && image_save(canvas, path);

	fbl_canvas_destroy(canvas);
	return saved;
}
