/* fbline bench: lines and pixels per second. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/bench/bench.h"
#include "cli/common/report.h"
#include "cli/common/shared_options.h"
#include "cli/trace/classic/algorithm.h"
#include "lib/internal.h"

#define DEFAULT_BUDGET_MS 10000
#define MAX_BUDGET_MS 3600000
#define DEFAULT_TOLERANCE 10000 /* in thousandths of a per cent */
#define FULL_TOLERANCE 100000

struct bench_settings {
	bool json, kernels, strategies, compares;
	const char *filter, *baseline; /* or NULL */
	int64_t budget_ms, hold_ms, tolerance;
};

extern const struct command bench_command;

DEFINE_FLAG(set_json, struct bench_settings, json)
DEFINE_FLAG(set_kernels, struct bench_settings, kernels)
DEFINE_FLAG(set_strategies, struct bench_settings, strategies)
DEFINE_FLAG(set_compare, struct bench_settings, compares)

static const char *set_seconds(void *settings, const char *value)
{
	return option_thousandths(value, MAX_BUDGET_MS,
				  &((struct bench_settings *)settings)->budget_ms)
		       ? NULL
		       : "seconds, up to 3600";
}

static const char *set_hold(void *settings, const char *value)
{
	return parse_hold(value, &((struct bench_settings *)settings)->hold_ms);
}

static const char *set_filter(void *settings, const char *value)
{
	((struct bench_settings *)settings)->filter = value;
	return NULL;
}

static const char *set_baseline(void *settings, const char *value)
{
	((struct bench_settings *)settings)->baseline = value;
	return *value ? NULL : "a file name";
}

static const char *set_tolerance(void *settings, const char *value)
{
	return option_thousandths(value, FULL_TOLERANCE,
				  &((struct bench_settings *)settings)->tolerance)
		       ? NULL
		       : "a number of per cent, from 0 to 100";
}

/* A workload that was left out could be slower unseen. */
static bool has_all_rows(const struct bench *bench, const char *filter)
{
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

static bool add_rows(struct bench *bench, const char *filter)
{
	const struct run *baseline = bench->gate.baseline;
	static const uint32_t frame_lines[FRAME_ROWS] = { 20, 20000 };
	static const char *const strokes[STROKE_ROWS] = { "wide3-smooth", "trace2-smooth",
							  "panel" };

	for (size_t i = 0; i < MAX_ROWS; i++) {
		struct row *row = &bench->rows[bench->row_count];

		*row = (struct row){ .colored = i >= SHAPE_COUNT, .checked = true, .seed = i };
		if (i < LINE_ROWS) {
			row->shape = &shapes[i % SHAPE_COUNT];
			snprintf(row->name, sizeof(row->name), "%s/%s", row->shape->name,
				 colors_of(row));
		} else if (i < LINE_ROWS + FRAME_ROWS) {
			row->frame_lines = frame_lines[i - LINE_ROWS];
			snprintf(row->name, sizeof(row->name), "frame%u", row->frame_lines);
		} else {
			row->seed -= FRAME_ROWS; /* the shapes that stored baselines drew */
			row->strokes = stroke_workload_named(strokes[row->seed - LINE_ROWS]);
			snprintf(row->name, sizeof(row->name), "%s", row->strokes->name);
		}
		if (filter_selects(filter, row->name) && (bench->is_display || !row->frame_lines) &&
		    (!baseline || run_find(baseline, row->name, NULL))) {
			bench->row_count++;
			bench->line_row_count += row->shape != NULL;
			bench->first_stroke_row += !row->strokes;
		}
	}
	if (baseline)
		return has_all_rows(bench, filter);
	return bench->row_count ||
	       report("no workload's name matches '%s'; they are like seg100/one, random/each, "
		      "%s, %s, %s and, on a display, frame20",
		      filter, strokes[0], strokes[1], strokes[2]);
}

static void enter(struct bench *bench, const char *name, const char *kernel, const char *strategy)
{
	if (bench->contender_count < MAX_CONTENDERS)
		bench->contenders[bench->contender_count++] =
			(struct contender){ name, kernel, strategy };
}

static void enter_contenders(struct bench *bench, const struct bench_settings *settings)
{
	const char *kernel = fbl_kernel_in_use(screen_canvas(bench->screen));
	const char *strategy = fbl_strategy_in_use(screen_canvas(bench->screen));

	enter(bench, "reference", kernel, strategy);
	enter(bench, "batch", kernel, strategy);
	enter(bench, "single", kernel, strategy);
	enter(bench, "textbook", kernel, strategy);
	for (size_t i = 1; settings->strategies && fbl_strategy_name_at(i); i++)
		enter(bench, fbl_strategy_name_at(i), kernel, fbl_strategy_name_at(i));
	for (size_t i = 0; settings->kernels && fbl_kernel_name_at(i); i++)
		enter(bench, fbl_kernel_name_at(i), fbl_kernel_name_at(i), strategy);
}

static void note_display(struct bench *bench)
{
	const struct fbl_display_info *info = screen_info(bench->screen);
	const struct fbl_canvas *canvas = screen_canvas(bench->screen);

	snprintf(bench->node, sizeof(bench->node), "%s", info->node);
	snprintf(bench->driver, sizeof(bench->driver), "%s",
		 *info->driver ? info->driver : "memory");
	snprintf(bench->connector, sizeof(bench->connector), "%s", info->connector);
	snprintf(bench->format, sizeof(bench->format), "%s", info->format_name);
	bench->mode = info->mode;
	bench->rotation = bench->options->rotation >= 0 ? bench->options->rotation : info->rotation;
	bench->bits_per_pixel = fbl_canvas_layout(canvas)->bits_per_pixel;
	bench->is_straight = bench->is_display && !screen_is_copied(bench->screen);
	for (struct row *row = bench->rows; row < bench->rows + bench->line_row_count; row++)
		row->length = shape_length(row->shape, fbl_canvas_width(canvas),
					   fbl_canvas_height(canvas));
}

static bool measure(struct bench *bench, const struct bench_settings *settings, struct run *now)
{
	const struct run *baseline = bench->gate.baseline;

	note_display(bench);
	enter_contenders(bench, settings);
	run_set_fact(now, FACT_SIZE, "%dx%d", bench->mode.width, bench->mode.height);
	/* A larger batch is drawn faster, so only frames of one size can be compared. */
	if (baseline && !strcmp(baseline->facts[FACT_SIZE], now->facts[FACT_SIZE]))
		bench->frame_pixels = strtoull(baseline->facts[FACT_FRAME_PIXELS], NULL, 10);
	return bench_measure(bench, now) &&
	       (!screen_is_live(bench->screen) ||
		(bench_prepare(bench, screen_canvas(bench->screen), CONTENDER_SINGLE) &&
		 draw_chart(now, 1, screen_canvas(bench->screen))));
}

static enum exit_status print_results(const struct bench *bench,
				      const struct bench_settings *settings)
{
	enum exit_status status = EXIT_DONE;

	(settings->json ? bench_print_json : bench_print_table)(bench);
	flush_output();
	if (settings->baseline)
		status = gate_verdict(&bench->gate, settings->json ? stderr : stdout);
	else if (bench_is_noisy(bench))
		report("warning: the machine is noisy; stop other programs, and fix the CPU's "
		       "clock");
	if (!settings->json)
		bench_print_summary(bench);
	return status;
}

/* In memory, the size and format are the baseline's unless the options say otherwise. */
static void choose_defaults(struct options *options, const struct run *baseline)
{
	if (!options->target_given)
		options->target = options->connector ? TARGET_AUTO : TARGET_MEM;
	if (options->target != TARGET_MEM)
		return;
	if (baseline && !options->width)
		parse_size(baseline->facts[FACT_SIZE], &options->width, &options->height);
	if (baseline && !options->format)
		options->format = fbl_format_from_name(baseline->facts[FACT_FORMAT]);
	if (!options->width) {
		options->width = 1920;
		options->height = 1080;
	}
}

/* `runs` has room for the baseline, if any, and then this run. */
static enum exit_status time_run(struct bench *bench, struct options options,
				 const struct bench_settings *settings, struct run *runs)
{
	const char *chart = options.output;
	struct run *now = settings->baseline ? runs + 1 : runs;
	const int64_t tolerance = settings->tolerance < 0 ? DEFAULT_TOLERANCE : settings->tolerance;

	if (settings->baseline && !run_load(runs, settings->baseline))
		return EXIT_FAILED;
	bench->gate = (struct gate){ settings->baseline ? runs : NULL, now,
				     (double)tolerance / FULL_TOLERANCE, 0 };
	choose_defaults(&options, bench->gate.baseline);
	options.output = NULL;
	options.hold_ms = settings->hold_ms;
	options.needs_one_display = true;
	bench->options = &options;
	bench->is_display = options.target != TARGET_MEM;
	bench->algorithm = options.algorithm ? options.algorithm->base.name : "auto";
	bench->budget_ms = settings->budget_ms;
	bench->screen = add_rows(bench, settings->filter) ? screen_open(&options) : NULL;
	if (!bench->screen ||
	    screen_close(bench->screen, measure(bench, settings, now) ? EXIT_DONE : EXIT_FAILED) !=
		    EXIT_DONE)
		return EXIT_FAILED;

	const enum exit_status status = print_results(bench, settings);

	return !chart || save_chart(runs, (size_t)(now - runs) + 1, chart) ? status : EXIT_FAILED;
}

static bool compare(const struct options *options, const char *filter, struct run *runs)
{
	for (size_t i = 0; i < options->operand_count; i++) {
		struct run *run = &runs[i];
		size_t kept = 0;

		if (!run_load(run, options->operands[i]))
			return false;
		for (size_t each = 0; each < run->count; each++)
			if (filter_selects(filter, run->results[each].workload))
				run->results[kept++] = run->results[each];
		run->count = kept;
	}
	return print_comparison(runs, options->operand_count) &&
	       (!options->output || save_chart(runs, options->operand_count, options->output));
}

static enum exit_status run_bench(int argc, char **argv)
{
	struct bench_settings settings = { .budget_ms = DEFAULT_BUDGET_MS, .tolerance = -1 };
	struct options options;

	options_parse(&bench_command, argc, argv, &options, &settings);
	if (settings.tolerance >= 0 && !settings.baseline)
		return usage_error(&bench_command, "--tolerance needs --baseline");
	if (!settings.compares && options.operand_count)
		return usage_error(&bench_command,
				   "'%s' is not an option; saved runs need --compare",
				   *options.operands);
	if (settings.compares && (options.operand_count < 2 || options.operand_count > MAX_RUNS))
		return usage_error(&bench_command, "--compare takes 2 to %d saved runs", MAX_RUNS);
	if (settings.compares && (settings.baseline || settings.json))
		return usage_error(
			&bench_command,
			"--compare measures nothing, so --baseline and --json do not apply");

	struct bench *bench = calloc(1, sizeof(*bench));
	struct run *runs = calloc(MAX_RUNS, sizeof(*runs));
	enum exit_status status = EXIT_FAILED;

	if (!bench || !runs)
		report_no_memory();
	else if (!settings.compares)
		status = time_run(bench, options, &settings, runs);
	else if (compare(&options, settings.filter, runs))
		status = EXIT_DONE;
	free(runs);
	free(bench);
	return status;
}

static const struct option_spec specs[] = {
	{ "json", 0, NULL, "print the results as JSON", set_json },
	{ "filter", 0, "PATTERN", "only workloads that hold this text or match this glob",
	  set_filter },
	{ "baseline", 0, "FILE", "compare with an earlier --json, and fail if slower",
	  set_baseline },
	{ "tolerance", 0, "PERCENT", "how much slower still passes (10)", set_tolerance },
	{ "compare", 0, NULL, "set saved runs side by side, and measure nothing", set_compare },
	{ "kernels", 0, NULL, "also time each kernel that this CPU has", set_kernels },
	{ "strategies", 0, NULL, "also time each batch strategy", set_strategies },
	{ "seconds", 0, "SECONDS", "about how long to measure (10)", set_seconds },
	{ "hold", 0, "SECONDS", "on a display, show the chart of results this long", set_hold },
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
