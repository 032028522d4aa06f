/* The results of `fbline bench` as a bar chart. */
#include <math.h>
#include <sys/param.h>

#include "cli/bench/verdict.h"
#include "cli/common/gfx.h"

#define TEXT 0xffffffff
#define BATCH 0xffffb040
#define SINGLE 0xff60c0ff
#define SLOWER 0xffff8080

#define HEADING_LINES 3
#define MIN_TEXT_SIZE 5
#define MAX_TEXT_SIZE 32

struct chart {
	const struct bench *bench;
	struct gfx gfx;
	int32_t size, pitch;	 /* of capitals, and of lines of text */
	int32_t left, bar_width; /* where bars start, and the longest */
	int32_t y;		 /* the top of the next line */
	double fastest;		 /* the rate of the longest bar */
};

/* Returns the x at which it ends. */
static int32_t put_text(struct chart *chart, int32_t x, const char *text, uint32_t color)
{
	const struct fbl_text_style style = { .size = chart->size, .baseline = FBL_BASELINE_TOP };

	gfx_text(&chart->gfx, x, chart->y, text, style, gfx_has_color(&chart->gfx) ? color : TEXT);
	return x + gfx_text_width(&chart->gfx, text, chart->size);
}

static void draw_heading(struct chart *chart)
{
	const struct bench *bench = chart->bench;
	const struct machine *machine = &bench->machine;
	char text[2 * MACHINE_TEXT_SIZE];

	snprintf(text, sizeof(text), "fbline %s: %s, %dx%d, %s, %s kernel, %.10s", fbl_version(),
		 bench->driver, bench->mode.width, bench->mode.height, bench->format,
		 bench->contenders[CONTENDER_BATCH].kernel, machine->date);
	put_text(chart, chart->size, text, TEXT);
	chart->y += chart->pitch;
	snprintf(text, sizeof(text), "%.200s%s%s", machine->board, *machine->board ? ", " : "",
		 machine->cpu);
	put_text(chart, chart->size, text, TEXT);
	chart->y += 2 * chart->pitch;
}

/* Strokes count in other units than thin lines, so they get no bar. */
static void draw_score(struct chart *chart, const struct row *row, size_t index)
{
	const struct score *score = &row->scores[index];
	const bool is_slower = score_judge(score, chart->bench->tolerance) == CHANGE_SLOWER;
	const uint32_t color = index == CONTENDER_BATCH ? BATCH : SINGLE;
	int32_t x = chart->left;
	char text[64];

	if (row->shape) {
		const int32_t length =
			(int32_t)ceil(score_rate(score) / chart->fastest * chart->bar_width);

		gfx_fill(&chart->gfx, x, chart->y, length, chart->size,
			 gfx_has_color(&chart->gfx) ? color : TEXT);
		x += length + chart->size / 2;
		snprintf(text, sizeof(text), "%spx/s %s ", format_rate(score_rate(score)).text,
			 chart->bench->contenders[index].name);
	} else {
		snprintf(text, sizeof(text), "%.0f %s/s ", score_rate(score), unit_of(row));
	}
	x = put_text(chart, x, text, row->shape ? color : TEXT);
	if (score->old_rate > 0) {
		snprintf(text, sizeof(text), " %+.0f%%%s", 100 * score_change(score),
			 is_slower ? " slower" : "");
		put_text(chart, x, text, is_slower ? SLOWER : TEXT);
	}
	chart->y += chart->pitch;
}

static void draw_animation(struct chart *chart, const struct animation *animation)
{
	char text[64];

	snprintf(text, sizeof(text), "%.1f frames/s",
		 (double)animation->frames / animation->seconds);
	put_text(chart, chart->size, "on display", TEXT);
	put_text(chart, chart->left, text, TEXT);
}

static void lay_out(struct chart *chart)
{
	const struct bench *bench = chart->bench;
	const int32_t width = fbl_canvas_width(chart->gfx.canvas);
	const size_t lines = HEADING_LINES + bench->row_count + bench->line_row_count + 2;
	const int32_t room = fbl_canvas_height(chart->gfx.canvas) / (int32_t)lines;

	chart->size = MAX(MIN(MIN(room * 2 / 3, width / 64), MAX_TEXT_SIZE), MIN_TEXT_SIZE);
	chart->pitch = MAX(MIN(room, 2 * chart->size), chart->size + 2);
	chart->y = chart->size / 2;
	chart->left = 2 * chart->size + gfx_text_width(&chart->gfx, "trace2-smooth", chart->size);
	chart->bar_width = MAX(
		width - chart->left - chart->size -
			gfx_text_width(&chart->gfx, "8.88 Gpx/s single -88% slower", chart->size),
		0);
	for (size_t i = 0; i < bench->line_row_count; i++)
		for (size_t j = CONTENDER_BATCH; j < USUAL_CONTENDERS; j++)
			chart->fastest =
				fmax(chart->fastest, score_rate(&bench->rows[i].scores[j]));
}

bool bench_draw_chart(const struct bench *bench, struct fbl_canvas *canvas)
{
	struct chart chart = { .bench = bench, .gfx = { .canvas = canvas } };

	lay_out(&chart);
	gfx_check(&chart.gfx, fbl_clear(canvas, BLACK));
	draw_heading(&chart);
	for (const struct row *row = bench->rows; row < bench->rows + bench->row_count; row++) {
		put_text(&chart, chart.size, row->name, TEXT);
		for (size_t i = first_score(row); i < USUAL_CONTENDERS; i++)
			draw_score(&chart, row, i);
	}
	if (bench->animation.frames)
		draw_animation(&chart, &bench->animation);
	return !chart.gfx.failed;
}
