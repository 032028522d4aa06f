/* fbline bench: lines and pixels per second. */
#include <stdio.h>
#include <stdlib.h>

#include "lib/internal.h"
#include "cli/commands/bench/bench.h"
#include "cli/common/report.h"

#define DEFAULT_BUDGET_MS 10000
#define MAX_BUDGET_MS 3600000

struct bench_settings {
	bool json, kernels, strategies;
	int64_t budget_ms;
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
	/* `auto` is tuned for ordinary RAM, and video memory may well prefer another. */
	const bool strategies = settings->strategies || screen_is_live(bench->screen);

	enter(bench, "reference", kernel, strategy);
	enter(bench, "batch", kernel, strategy);
	enter(bench, "single", kernel, strategy);
	for (size_t i = 1; strategies && fbl_strategy_name_at(i); i++)
		enter(bench, fbl_strategy_name_at(i), kernel, fbl_strategy_name_at(i));
	for (size_t i = 0; settings->kernels && fbl_kernel_name_at(i); i++)
		enter(bench, fbl_kernel_name_at(i), fbl_kernel_name_at(i), strategy);
}

static void note_display(struct bench *bench, const struct fbl_display_info *info)
{
	snprintf(bench->node, sizeof(bench->node), "%s", info->node);
	snprintf(bench->driver, sizeof(bench->driver), "%s",
		 *info->driver ? info->driver : "memory");
	snprintf(bench->connector, sizeof(bench->connector), "%s", info->connector);
	snprintf(bench->format, sizeof(bench->format), "%s", info->format_name);
	bench->mode = info->mode;
}

static enum exit_status run_on_screen(struct bench *bench, const struct bench_settings *settings)
{
	bench->screen = screen_open(bench->options);
	if (!bench->screen)
		return EXIT_FAILED;
	note_display(bench, screen_info(bench->screen));
	enter_contenders(bench, settings);

	const enum exit_status status =
		screen_close(bench->screen, bench_measure(bench) ? EXIT_DONE : EXIT_FAILED);

	if (status == EXIT_DONE)
		(settings->json ? bench_print_json : bench_print_table)(bench);
	return status;
}

static enum exit_status run_bench(int argc, char **argv)
{
	struct bench_settings settings = { .budget_ms = DEFAULT_BUDGET_MS };
	struct options options;

	options_parse(&bench_command, argc, argv, &options, &settings);
	options.hold_ms = 0;
	if (!options.target_given && !options.connector)
		options.target = TARGET_MEM;
	if (options.target == TARGET_MEM && !options.width) {
		options.width = 1920;
		options.height = 1080;
	}

	struct bench *bench = calloc(1, sizeof(*bench));

	if (!bench) {
		report_no_memory();
		return EXIT_FAILED;
	}
	bench->options = &options;
	bench->budget_ms = settings.budget_ms;

	const enum exit_status status = run_on_screen(bench, &settings);

	free(bench);
	return status;
}

static const struct option_spec specs[] = {
	{ "json", 0, NULL, "print the results as JSON", set_json },
	{ "kernels", 0, NULL, "also time each kernel that this CPU has", set_kernels },
	{ "strategies", 0, NULL, "also time each batch strategy, as a display always does",
	  set_strategies },
	{ "seconds", 0, "SECONDS", "start no more frames after about this long (10)", set_seconds },
	{ 0 },
};

const struct command bench_command = {
	.name = "bench",
	.summary =
		"Measure lines and pixels per second.\n"
		"Without --target it draws in memory, at 1920x1080 unless --size says otherwise.",
	.examples = "fbline bench\n"
		    "fbline bench --target auto\n"
		    "fbline bench --size 480x320 --format RGB565 --kernels --json\n",
	.groups = OPTIONS_TARGET | OPTIONS_LINES | OPTIONS_THREADS,
	.specs = specs,
	.run = run_bench,
};
