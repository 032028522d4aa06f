/* fbline bench: lines and pixels per second. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/bench/baseline.h"
#include "cli/bench/verdict.h"
#include "cli/common/image.h"
#include "cli/common/report.h"
#include "cli/common/shared_options.h"
#include "cli/trace/classic/algorithm.h"
#include "lib/internal.h"

#define DEFAULT_BUDGET_MS 10000
#define MAX_BUDGET_MS 3600000
#define DEFAULT_TOLERANCE 10000 /* in thousandths of a per cent */
#define FULL_TOLERANCE 100000
#define CHART_WIDTH 960
#define CHART_HEIGHT 720

struct bench_settings {
	bool json, kernels, strategies;
	const char *filter, *baseline; /* or NULL */
	int64_t budget_ms, hold_ms, tolerance;
};

extern const struct command bench_command;

static const char *set_json(void *settings, const char *value)
{
	(void)value;
	((struct bench_settings *)settings)->json = true;
	return NULL;
}

static const char *set_kernels(void *settings, const char *value)
{
	(void)value;
	((struct bench_settings *)settings)->kernels = true;
	return NULL;
}

static const char *set_strategies(void *settings, const char *value)
{
	(void)value;
	((struct bench_settings *)settings)->strategies = true;
	return NULL;
}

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

static bool add_rows(struct bench *bench, const char *filter)
{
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
		if (filter_selects(filter, row->name) && (bench->is_display || !row->frame_lines)) {
			bench->row_count++;
			bench->line_row_count += row->shape != NULL;
			bench->first_stroke_row += !row->strokes;
		}
	}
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
	if (bench->has_textbook)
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
	bench->has_textbook = bench->is_display && bench->bits_per_pixel >= 8;
	bench->is_straight = bench->is_display && !screen_is_copied(bench->screen);
	for (struct row *row = bench->rows; row < bench->rows + bench->line_row_count; row++)
		row->length = shape_length(row->shape, fbl_canvas_width(canvas),
					   fbl_canvas_height(canvas));
}

static bool measure(struct bench *bench, const struct bench_settings *settings,
		    const struct baseline *baseline)
{
	note_display(bench);
	enter_contenders(bench, settings);
	if ((baseline && !baseline_apply(baseline, bench)) || !bench_measure(bench))
		return false;
	machine_describe(&bench->machine);
	return !bench->is_display ||
	       (bench_prepare(bench, screen_canvas(bench->screen), CONTENDER_SINGLE) &&
		bench_draw_chart(bench, screen_canvas(bench->screen)));
}

/* On a canvas of its own, since the one that was measured may be tiny or have no colour. */
static bool save_chart(const struct bench *bench, const char *name)
{
	struct fbl_canvas *canvas;

	if (fbl_canvas_create(&canvas, CHART_WIDTH, CHART_HEIGHT, FBL_FORMAT_XRGB8888))
		return report_library();

	const bool saved = bench_draw_chart(bench, canvas) && image_save(canvas, name);

	fbl_canvas_destroy(canvas);
	return saved;
}

/* Returns whether all went well, and nothing is slower than the baseline. */
static bool run(struct bench *bench, const struct bench_settings *settings,
		const struct baseline *baseline, const char *chart)
{
	bench->screen = screen_open(bench->options);
	if (!bench->screen ||
	    screen_close(bench->screen,
			 measure(bench, settings, baseline) ? EXIT_DONE : EXIT_FAILED) != EXIT_DONE)
		return false;
	(settings->json ? bench_print_json : bench_print_table)(bench);
	if (baseline)
		print_changes(bench, settings->json ? stderr : stdout);
	flush_output();
	if (baseline)
		baseline_warn(baseline, bench);

	const bool passed = pass_verdict(bench);

	return (!chart || save_chart(bench, chart)) && passed;
}

static enum exit_status run_bench(int argc, char **argv)
{
	struct bench_settings settings = { .budget_ms = DEFAULT_BUDGET_MS, .tolerance = -1 };
	struct options options;

	options_parse(&bench_command, argc, argv, &options, &settings);
	if (settings.tolerance >= 0 && !settings.baseline)
		return usage_error(&bench_command, "--tolerance needs --baseline");
	if (!options.target_given)
		options.target = options.connector ? TARGET_AUTO : TARGET_MEM;
	if (options.target == TARGET_MEM && !options.width) {
		options.width = 1920;
		options.height = 1080;
	}

	const char *chart = options.output;
	struct bench *bench = calloc(1, sizeof(*bench));
	struct baseline *baseline = NULL;

	if (!bench) {
		report_no_memory();
		return EXIT_FAILED;
	}
	options.output = NULL;
	options.hold_ms = settings.hold_ms;
	options.needs_one_display = true;
	bench->options = &options;
	bench->is_display = options.target != TARGET_MEM;
	bench->algorithm = options.algorithm ? options.algorithm->base.name : "auto";
	bench->budget_ms = settings.budget_ms;
	bench->tolerance =
		(double)(settings.tolerance < 0 ? DEFAULT_TOLERANCE : settings.tolerance) /
		FULL_TOLERANCE;

	const bool passed = add_rows(bench, settings.filter) &&
			    (!settings.baseline || baseline_load(&baseline, settings.baseline)) &&
			    run(bench, &settings, baseline, chart);

	baseline_destroy(baseline);
	free(bench);
	return passed ? EXIT_DONE : EXIT_FAILED;
}

static const struct option_spec specs[] = {
	{ "json", 0, NULL, "print the results as JSON", set_json },
	{ "filter", 0, "PATTERN", "only workloads that hold this text or match this glob",
	  set_filter },
	{ "baseline", 0, "FILE", "compare with an earlier --json, and fail if slower",
	  set_baseline },
	{ "tolerance", 0, "PERCENT", "how much slower still passes (10)", set_tolerance },
	{ "kernels", 0, NULL, "also time each kernel that this CPU has", set_kernels },
	{ "strategies", 0, NULL, "also time each batch strategy", set_strategies },
	{ "seconds", 0, "SECONDS", "about how long to measure (10)", set_seconds },
	{ "hold", 0, "SECONDS", "on a display, show the chart of results this long", set_hold },
	{ 0 },
};

const struct command bench_command = {
	.name = "bench",
	.summary =
		"Measure lines and pixels per second.\n"
		"Without --target it draws in memory, at 1920x1080 unless --size says otherwise.\n"
		"-o saves a chart of the results.",
	.examples = "fbline bench\n"
		    "fbline bench --target auto --hold 60\n"
		    "fbline bench --json -o chart.png >old.json\n"
		    "fbline bench --baseline old.json --filter seg100 --tolerance 5\n"
		    "fbline bench --size 480x320 --format RGB565 --kernels --json\n",
	.groups = OPTIONS_TARGET | OPTIONS_PICTURE | OPTIONS_HOLD | OPTIONS_LINES | OPTIONS_THREADS,
	.specs = specs,
	.run = run_bench,
};
