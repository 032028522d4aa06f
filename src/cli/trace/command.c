/* fbline trace: a line routine's decisions, step by step. */
#include "cli/trace/trace.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/common/report.h"
#include "cli/common/screen.h"

#define MAX_STEPS 1000000

static void note_value(void *context, double value)
{
	struct trace *trace = context;

	trace->steps[trace->count].value = value;
}

static void note_pixel(void *context, int32_t x, int32_t y)
{
	struct trace *trace = context;
	struct trace_step *step = &trace->steps[trace->count++];
	const struct classic_line *line = &trace->shallow;
	const int64_t major = line->dx ? line->dx : 1;

	step->x = x;
	step->y = y;
	step->index = llabs((line->steep ? y : x) - line->x0);
	step->ideal =
		(double)line->y0 + (double)(line->sy * line->dy * step->index) / (double)major;
	step->is_tie = 2 * (line->dy * step->index % major) == major;
}

static bool record(struct trace *trace, enum fbl_ties ties)
{
	const struct fbl_box everywhere = { INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX };
	const struct fbl_plotter plotter = { note_pixel, note_value, trace };
	fbl_routine *routine = trace->algorithm->base.routine;

	trace->steps = calloc((size_t)trace->shallow.dx + 1, sizeof(*trace->steps));
	if (!trace->steps)
		return report_no_memory();
	(routine ? routine : general_line)(trace->line, ties, &everywhere, &plotter);
	return true;
}

static void print_table(const struct trace *trace)
{
	const struct algorithm *algorithm = trace->algorithm;
	const struct fbl_segment *line = &trace->line;
	const struct fbl_box box = fbl_box_spanning(line->x0, line->y0, line->x1, line->y1);
	const int width = fbl_max(snprintf(NULL, 0, "%d", fbl_min(box.x0, box.y0)),
				  snprintf(NULL, 0, "%d", fbl_max(box.x1, box.y1))) +
			  2;

	/* All the digits of a double, since its drift is in the last of them. */
	const int value_width = algorithm->base.limit ? 23 : 9;

	printf("# %s, from (%d, %d) to (%d, %d): major = %" PRId64 " along %c, minor = %" PRId64
	       "\n",
	       algorithm->base.name, line->x0, line->y0, line->x1, line->y1, trace->shallow.dx,
	       trace->shallow.steep ? 'y' : 'x', trace->shallow.dy);
	printf("# %s\n", algorithm->rule);
	printf("# step %*s %*s %*s %*s-%c\n", width, "x", width, "y", value_width, algorithm->value,
	       width + 4, "true", trace->shallow.steep ? 'x' : 'y');
	for (const struct trace_step *step = trace->steps;
	     step < trace->steps + trace->count && !ferror(stdout); step++)
		printf("%6" PRId64 " %*d %*d %*.17g %*.3f%s\n", step->index, width, step->x, width,
		       step->y, value_width, step->value, width + 6, step->ideal,
		       step->is_tie ? "  tie" : "");
}

static enum exit_status show(const struct trace *trace, struct options options)
{
	if (!options.output && !options.checksum && !options.frames && !options.target_given) {
		print_table(trace);
		return EXIT_DONE;
	}

	/* The routine is the picture's subject, not its tool. */
	options.algorithm = NULL;
	options.ties = FBL_TIES_HOLD;

	struct screen *screen = screen_open(&options);

	if (!screen)
		return EXIT_FAILED;
	if (!trace_draw(screen_canvas(screen), trace))
		return screen_close(screen, EXIT_FAILED);
	if (!options.checksum)
		print_table(trace);
	flush_output(); /* before the picture is held */
	return screen_close(screen, EXIT_DONE);
}

static enum exit_status read_line(struct trace *trace, const struct options *options)
{
	const int64_t limit = trace->algorithm->base.limit;
	const int64_t least = limit ? -limit : INT32_MIN, most = limit ? limit : INT32_MAX;
	int64_t at[4];

	if (options->operand_count != 4)
		return usage_error("trace needs four numbers: X0 Y0 X1 Y1");
	for (size_t i = 0; i < 4; i++) {
		if (!option_integer(options->operands[i], least, most, &at[i]))
			return usage_error(
				"%s takes whole numbers from %" PRId64 " to %" PRId64 ", not '%s'",
				trace->algorithm->base.name, least, most, options->operands[i]);
	}
	trace->line = (struct fbl_segment){ (int32_t)at[0], (int32_t)at[1], (int32_t)at[2],
					    (int32_t)at[3] };
	trace->shallow = classic_shallow(trace->line);
	if (trace->shallow.dx > MAX_STEPS)
		return usage_error("the line has %" PRId64 " steps; the limit is %d",
				   trace->shallow.dx, MAX_STEPS);
	return EXIT_DONE;
}

static enum exit_status run_trace(struct options *options)
{
	struct trace trace = {
		.algorithm = options->algorithm ? options->algorithm : algorithm_at(0),
	};
	enum exit_status status = read_line(&trace, options);

	if (status == EXIT_DONE)
		status = record(&trace, options->ties) ? show(&trace, *options) : EXIT_FAILED;
	free(trace.steps);
	return status;
}

const struct command trace_command = {
	.name = "trace",
	.operands = "X0 Y0 X1 Y1",
	.summary = "Print a line routine's decisions, step by step.\n"
		   "With -o or --target it also draws the enlarged pixels under the true line.",
	.examples = "fbline trace 0 0 8 3\n"
		    "fbline trace -4 2 6 -3 --algorithm swapped -o steps.png\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD | OPTIONS_LINES,
	.run = run_trace,
};
