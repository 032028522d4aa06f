/* fbline bench: lines and pixels per second. */
#include <stdlib.h>
#include <string.h>

#include "cli/bench/bench.h"
#include "cli/common/report.h"
#include "cli/trace/classic/algorithm.h"
#include "lib/internal.h"

#define DEFAULT_BUDGET_MS 10000
#define MAX_BUDGET_MS 3600000
#define DEFAULT_TOLERANCE 10000 /* in thousandths of a per cent */
#define FULL_TOLERANCE 100000

static struct bench given; /* all zeros, which keeps it out of the executable */
static int64_t budget_ms = DEFAULT_BUDGET_MS, tolerance = -1;

/* A workload that was left out could be slower unseen. */
static bool has_all_rows(const struct bench *bench)
{
	const char *filter = bench->filter;
	const struct run *baseline = bench->gate.baseline;

	for (const struct result *old = baseline->results;
	     old < baseline->results + baseline->count; old++) {
		const struct row *row = bench->rows;

		while (row < bench->rows + bench->row_count &&
		       strcmp(row->name, old->workload) != 0)
			row++;
		if (row == bench->rows + bench->row_count ? filter_selects(filter, old->workload)
							  : !row->shape != !*old->way)
			return report_at(baseline->name, 0,
					 "this run cannot time its workload %s; give the same "
					 "--target, or a --filter",
					 old->workload);
	}
	return bench->row_count ||
	       report_at(baseline->name, 0, "it has none of the workloads that match '%s'", filter);
}

static bool add_rows(struct bench *bench)
{
	const char *filter = bench->filter;
	const struct run *baseline = bench->gate.baseline;
	static const uint32_t frame_lines[FRAME_ROWS] = { 20, 20000 };
	static const struct stroke_workload *const strokes[STROKE_ROWS] = { &wide_workload,
									    &trace_workload,
									    &panel_workload };

	for (size_t i = 0; i < MAX_ROWS; i++) {
		struct row *row = &bench->rows[bench->row_count];

		*row = (struct row){ .unit = "frames", .colored = i >= SHAPE_COUNT, .seed = i };
		if (i < LINE_ROWS) {
			row->shape = &shapes[i % SHAPE_COUNT];
			row->unit = "pixels";
			APPEND(row->name, "%s/%s", row->shape->name, row->colored ? "each" : "one");
		} else if (i < LINE_ROWS + FRAME_ROWS) {
			row->frame_lines = frame_lines[i - LINE_ROWS];
			APPEND(row->name, "frame%u", row->frame_lines);
		} else {
			row->seed -= FRAME_ROWS; /* the shapes that stored baselines drew */
			row->strokes = strokes[row->seed - LINE_ROWS];
			row->unit = row->strokes == &panel_workload ? "frames" : "shapes";
			APPEND(row->name, "%s", row->strokes->name);
		}
		if (filter_selects(filter, row->name) && (bench->is_display || !row->frame_lines) &&
		    (!baseline || run_find(baseline, row->name, NULL))) {
			bench->row_count++;
			bench->line_row_count += row->shape != NULL;
			bench->first_stroke_row += !row->strokes;
		}
	}
	if (baseline)
		return has_all_rows(bench);
	return bench->row_count ||
	       report("no workload's name matches '%s'; they are like seg100/one, random/each, "
		      "%s, %s, %s and, on a display, frame20",
		      filter, strokes[0]->name, strokes[1]->name, strokes[2]->name);
}

static void enter_contenders(struct bench *bench)
{
	static const char *const usual[] = { "reference", "batch", "single", "textbook" };
	const char *kernel = bench->now->facts[FACT_KERNEL], *name;
	const char *strategy = bench->now->facts[FACT_STRATEGY];
	struct contender *next = bench->contenders, *end = next + MAX_CONTENDERS;

	for (size_t i = 0; i < USUAL_CONTENDERS; i++)
		*next++ = (struct contender){ usual[i], kernel, strategy };
	for (size_t i = 1; bench->strategies && next < end && (name = fbl_strategy_name_at(i)); i++)
		*next++ = (struct contender){ name, kernel, name };
	for (size_t i = 0; bench->kernels && next < end && (name = fbl_kernel_name_at(i)); i++)
		*next++ = (struct contender){ name, name, strategy };
	bench->contender_count = (size_t)(next - bench->contenders);
}

/* Copied, since the results are printed after the console is back. */
static void note_settings(struct bench *bench)
{
	const struct fbl_display_info *info = screen_info(bench->screen);
	const struct fbl_canvas *canvas = screen_canvas(bench->screen);
	const struct options *options = &bench->options;
	struct run *now = bench->now;

	bench->mode = info->mode;
	bench->rotation = screen_rotation(bench->screen);
	bench->bits_per_pixel = fbl_canvas_layout(canvas)->bits_per_pixel;
	bench->is_straight = bench->is_display && !screen_is_copied(bench->screen);
	APPEND(now->facts[FACT_SIZE], "%dx%d", info->mode.width, info->mode.height);
	APPEND(now->facts[FACT_FORMAT], "%s", info->format_name);
	APPEND(now->facts[FACT_DRIVER], "%s", *info->driver ? info->driver : "memory");
	APPEND(now->facts[FACT_NODE], "%s", info->node);
	APPEND(now->facts[FACT_CONNECTOR], "%s", info->connector);
	APPEND(now->facts[FACT_ROTATION], "%d", bench->rotation);
	APPEND(now->facts[FACT_KERNEL], "%s", fbl_kernel_in_use(canvas));
	APPEND(now->facts[FACT_STRATEGY], "%s", fbl_strategy_in_use(canvas));
	APPEND(now->facts[FACT_ALGORITHM], "%s",
	       options->algorithm ? options->algorithm->base.name : "auto");
	APPEND(now->facts[FACT_THREADS], "%d", (int)options->threads);
	for (struct row *row = bench->rows; row < bench->rows + bench->line_row_count; row++)
		row->length = shape_length(row->shape, fbl_canvas_width(canvas),
					   fbl_canvas_height(canvas));
}

static bool measure(struct bench *bench)
{
	const struct run *baseline = bench->gate.baseline, *now = bench->now;

	note_settings(bench);
	enter_contenders(bench);
	/* A larger batch is drawn faster, so only frames of one size can be compared. */
	if (baseline && !strcmp(baseline->facts[FACT_SIZE], now->facts[FACT_SIZE]))
		bench->frame_pixels = strtoull(baseline->facts[FACT_FRAME_PIXELS], NULL, 10);
	return bench_measure(bench) &&
	       (!screen_is_live(bench->screen) ||
		(bench_prepare(bench, screen_canvas(bench->screen), CONTENDER_SINGLE) &&
		 draw_chart(now, 1, screen_canvas(bench->screen))));
}

static enum exit_status print_results(const struct bench *bench)
{
	enum exit_status status = EXIT_DONE;

	(bench->json ? bench_print_json : bench_print_table)(bench);
	flush_output();
	if (bench->baseline)
		status = gate_verdict(&bench->gate, bench->json ? stderr : stdout);
	else if (bench->is_noisy)
		report("warning: the machine is noisy; stop other programs, and fix the CPU's "
		       "clock");
	if (!bench->json)
		bench_print_summary(bench);
	return status;
}

/* In memory, the size and format are the baseline's unless the options say otherwise. */
static void choose_defaults(struct fbl_display_config *config, const struct run *baseline)
{
	if (baseline && !config->mode.width)
		fbl_parse_mode(baseline->facts[FACT_SIZE], false, &config->mode);
	if (baseline && !config->format)
		config->format = fbl_format_from_name(baseline->facts[FACT_FORMAT]);
	if (!config->mode.width)
		config->mode = (struct fbl_video_mode){ 1920, 1080, 0 };
}

static enum exit_status time_run(struct bench *bench)
{
	struct options *options = &bench->options;
	const char *chart = options->output;
	const size_t count = bench->baseline ? 2 : 1;

	if (bench->baseline && !run_load(bench->runs, bench->baseline))
		return EXIT_FAILED;
	bench->now = &bench->runs[count - 1];
	bench->now->name = "this run";
	bench->gate = (struct gate){ bench->baseline ? bench->runs : NULL, bench->now,
				     (double)(tolerance < 0 ? DEFAULT_TOLERANCE : tolerance) /
					     FULL_TOLERANCE,
				     0 };
	if (!options->target_given)
		options->display.kind =
			options->display.connector ? FBL_DISPLAY_AUTO : FBL_DISPLAY_MEMORY;
	options->output = NULL;
	options->hold_ms = bench->hold_ms;
	options->needs_one_display = true;
	bench->is_display = options->display.kind != FBL_DISPLAY_MEMORY;
	if (!bench->is_display)
		choose_defaults(&options->display, bench->gate.baseline);
	bench->screen = add_rows(bench) ? screen_open(options) : NULL;
	if (!bench->screen ||
	    screen_close(bench->screen, measure(bench) ? EXIT_DONE : EXIT_FAILED) != EXIT_DONE)
		return EXIT_FAILED;

	const enum exit_status status = print_results(bench);

	return !chart || save_chart(bench->runs, count, chart) ? status : EXIT_FAILED;
}

static enum exit_status run_bench(struct options *options)
{
	struct bench *bench = &given;

	bench->options = *options;
	bench->budget_ms = budget_ms;
	if (tolerance >= 0 && !bench->baseline)
		return usage_error("--tolerance needs --baseline");
	if (!bench->compares && options->operand_count)
		return usage_error("'%s' is not an option; saved runs need --compare",
				   *options->operands);
	if (!bench->compares)
		return time_run(bench);
	if (options->operand_count < 2 || options->operand_count > MAX_RUNS)
		return usage_error("--compare takes 2 to %d saved runs", MAX_RUNS);
	if (bench->baseline || bench->json)
		return usage_error(
			"--compare measures nothing, so --baseline and --json do not apply");
	return compare_runs(bench->runs, options, bench->filter) ? EXIT_DONE : EXIT_FAILED;
}

static const struct option_spec specs[] = {
	{ "json", NULL, "print the results as JSON", .flag = &given.json },
	{ "filter", "PATTERN", "only workloads that hold this text or match this glob",
	  .text = &given.filter },
	{ "baseline", "FILE", "compare with an earlier --json, and fail if slower",
	  .text = &given.baseline, .expected = "a file name" },
	{ "tolerance", "PERCENT", "how much slower still passes (10)", .thousandths = &tolerance,
	  .most = FULL_TOLERANCE, .expected = "a number of per cent, from 0 to 100" },
	{ "compare", NULL, "set saved runs side by side, and measure nothing",
	  .flag = &given.compares },
	{ "kernels", NULL, "also time each kernel that this CPU has", .flag = &given.kernels },
	{ "strategies", NULL, "also time each batch strategy", .flag = &given.strategies },
	{ "seconds", "SECONDS", "about how long to measure (10)", .thousandths = &budget_ms,
	  .most = MAX_BUDGET_MS, .expected = "seconds, up to 3600" },
	{ "hold", "SECONDS", "on a display, show the chart of results this long",
	  .thousandths = &given.hold_ms, .most = MAX_HOLD_MS,
	  .expected = "seconds, such as 5 or 0.25" },
	{ 0 },
};

const struct command bench_command = {
	.name = "bench",
	.operands = "[--compare FILE FILE...]",
	.summary =
		"Measure lines and pixels per second.\n"
		"Without --target it draws in memory, at 1920x1080 unless --size says otherwise.\n"
		"-o saves a chart of the results.",
	.examples = "fbline bench\n"
		    "fbline bench --target auto --hold 60\n"
		    "fbline bench --json -o chart.png >old.json\n"
		    "fbline bench --baseline old.json --filter seg100 --tolerance 5\n"
		    "fbline bench --compare pi4.json pi5.json -o bars.png\n"
		    "fbline bench --size 480x320 --format RGB565 --kernels --json\n",
	.groups = OPTIONS_TARGET | OPTIONS_PICTURE | OPTIONS_HOLD | OPTIONS_LINES | OPTIONS_THREADS,
	.specs = specs,
	.run = run_bench,
};
