/* The results of `fbline bench`, for people. */
#include <inttypes.h>
#include <math.h>

#include "cli/bench/bench.h"
#include "cli/common/escape.h"

static void print_rate(double rate)
{
	printf("%9s", format_rate(rate).text);
}

static void print_spread(const struct samples *rates)
{
	printf(" ±%2.0f%%", fmin(100 * samples_spread(rates), 99));
}

/* A fact that is unknown is left out, unless it starts a line. */
static void print_fact(const struct run *run, const char *before, enum fact fact, const char *after)
{
	if (!*run->facts[fact] && *before != '\n')
		return;
	fputs(before, stdout);
	print_text(stdout, *run->facts[fact] ? run->facts[fact] : "unknown");
	fputs(after, stdout);
}

static void print_heading(const struct bench *bench)
{
	const struct run *run = bench->now;

	printf("fbline   %s, run at %s\nCompiler %s %s", run->facts[FACT_VERSION],
	       run->facts[FACT_DATE], run->facts[FACT_COMPILER], run->facts[FACT_FLAGS]);
	print_fact(run, "\nLinux    ", FACT_LINUX, "");
	print_fact(run, "\nBoard    ", FACT_BOARD, "");
	print_fact(run, "\nGovernor ", FACT_GOVERNOR, "");
	print_fact(run, "; clock ", FACT_CLOCK, " MHz");
	print_fact(run, " of ", FACT_MAX_CLOCK, "");
	print_fact(run, "\nCPU      ", FACT_CPU, "\n");
	printf("Kernel   %s; strategy %s; routine %s; threads %s", run->facts[FACT_KERNEL],
	       run->facts[FACT_STRATEGY], run->facts[FACT_ALGORITHM], run->facts[FACT_THREADS]);
	print_fact(run, "\nDisplay  ", FACT_DRIVER, "");
	print_fact(run, " on ", FACT_NODE, "");
	print_fact(run, " ", FACT_CONNECTOR, "");
	print_fact(run, ", ", FACT_SIZE, "");
	if (bench->mode.refresh)
		printf(" at %.2f Hz", bench->mode.refresh / 1000.0);
	print_fact(run, ", ", FACT_FORMAT, "");
	if (bench->rotation)
		printf(", rotated by %d degrees", bench->rotation);
	putchar('\n');
	if (bench->is_straight)
		puts("Lines    go straight into video memory, except in whole frames");
	else if (bench->is_display)
		puts("Lines    are drawn in RAM, never straight into video memory: the driver "
		     "copies");
}

static void print_label(const struct row *row)
{
	printf(row->length ? "%-13s %6d" : "%-13s    any", row->name, row->length);
}

static void print_thin_lines(const struct bench *bench)
{
	bool checked = true;

	printf("\n%-20s%23s%23s%10s%10s\n", "", "one batch     ", "one call a line   ", "general",
	       "textbook");
	printf("%-20s%23s%23s%10s%10s\n", "shape/colour  length", "lines/s pixels/s     ",
	       "lines/s pixels/s     ", "pixels/s", "pixels/s");
	for (const struct row *row = bench->rows; row < bench->rows + bench->line_row_count;
	     row++) {
		print_label(row);
		for (size_t i = CONTENDER_BATCH; i <= CONTENDER_SINGLE; i++) {
			print_rate(line_rate(row, i));
			print_rate(rate_of(row, i));
			print_spread(&row->rates[i]);
		}
		printf("%10s%10s\n", format_rate(rate_of(row, CONTENDER_REFERENCE)).text,
		       format_rate(rate_of(row, CONTENDER_TEXTBOOK)).text);
		checked &= !row->strays;
	}
	printf("%zu frames of %" PRIu64 " pixels each. %s\n",
	       bench->rows[0].rates[CONTENDER_BATCH].count, bench->frame_pixels,
	       checked ? "Every checksum equals the general routine's."
		       : "The checksums differ from the general routine's, as a floating-point "
			 "routine's may.");
}

static void print_against_textbook(const struct bench *bench, const char *title, const char *name,
				   size_t first, size_t end)
{
	printf("\n%-24s%14s%14s%9s\n", title, "textbook loop", name, "ratio");
	for (const struct row *row = bench->rows + first; row < bench->rows + end; row++) {
		const double base = rate_of(row, CONTENDER_TEXTBOOK);
		const double rate = rate_of(row, CONTENDER_SINGLE);

		printf("%-24s%14s%14s%8.2fx\n", row->name, format_rate(base).text,
		       format_rate(rate).text, rate / base);
	}
}

static void print_display(const struct bench *bench)
{
	const size_t lines = bench->line_row_count;
	const double megabytes = bench->bits_per_pixel / 8e6;

	if (lines)
		print_against_textbook(
			bench, bench->is_straight ? "Straight, pixels/s" : "In RAM, pixels/s",
			"fbl_line", 0, lines);
	if (bench->first_stroke_row > lines) {
		print_against_textbook(bench, "Whole frames/s", "fbline", lines,
				       bench->first_stroke_row);
		puts("A frame is a clear, that many seg100/each lines as one batch, and a "
		     "present.");
		printf("The textbook loop clears and draws in the mapping, %s.\n",
		       bench->is_straight ? "and needs no present" : "then sends all of it");
	}
	printf("\n%-24s%14s%14s%9s\n", "Memory, MB/s", "RAM", "the mapping", "ratio");
	for (int i = 0; i < 2; i++) {
		const double ram =
			megabytes * samples_median(i ? &bench->ram_read : &bench->ram_fill);
		const double mapping = megabytes * samples_median(i ? &bench->read : &bench->fill);

		printf("%-24s%14.1f%14.1f%8.3fx\n", i ? "read" : "write", ram, mapping,
		       mapping / ram);
	}
}

static void print_methods(const struct bench *bench)
{
	printf("\n%-14s%-14s%s\n", "Drawn by", "one batch", "one call a line");
	for (const struct row *row = bench->rows; row < bench->rows + bench->line_row_count; row++)
		printf("%-14s%-14s%s\n", row->name, row->methods[CONTENDER_BATCH],
		       row->methods[CONTENDER_SINGLE]);
}

static void print_pinned(const struct bench *bench)
{
	double logs[MAX_CONTENDERS] = { 0 };

	printf("\n%-20s", "Batches, pixels/s");
	for (size_t i = USUAL_CONTENDERS; i < bench->contender_count; i++)
		printf(" %8s", bench->contenders[i].name);
	for (const struct row *row = bench->rows; row < bench->rows + bench->line_row_count;
	     row++) {
		putchar('\n');
		print_label(row);
		for (size_t i = USUAL_CONTENDERS; i < bench->contender_count; i++) {
			const double rate = rate_of(row, i);

			print_rate(rate);
			logs[i] += log(rate / rate_of(row, CONTENDER_BATCH));
		}
	}
	printf("\n%-20s", "against the above");
	for (size_t i = USUAL_CONTENDERS; i < bench->contender_count; i++)
		printf(" %7.2fx", exp(logs[i] / (double)bench->line_row_count));
	puts("\nFBLINE_STRATEGY and FBLINE_KERNEL pin one. `mask` serves one colour only.");
}

static void print_strokes(const struct bench *bench)
{
	putchar('\n');
	for (size_t i = bench->first_stroke_row; i < bench->row_count; i++) {
		const struct row *row = &bench->rows[i];

		printf("%-14s%9s %s/s", row->name, format_rate(rate_of(row, CONTENDER_SINGLE)).text,
		       row->unit);
		print_spread(&row->rates[CONTENDER_SINGLE]);
		putchar('\n');
	}
}

static void print_animation(const struct animation *animation, bool knows_refresh)
{
	printf("On the display, the panel ran at %.1f frames/s, and took %.2f ms to present.\n",
	       animation->rate, 1000 * samples_median(&animation->present));
	if (!knows_refresh)
		puts("The display states no refresh rate, so missed refreshes are unknown.");
	else
		printf("It missed %" PRId64 " of %" PRId64 " refreshes.\n", animation->missed,
		       animation->missed + animation->frames);
}

void bench_print_table(const struct bench *bench)
{
	print_heading(bench);
	if (bench->line_row_count) {
		print_thin_lines(bench);
		print_methods(bench);
		if (bench->contender_count > USUAL_CONTENDERS)
			print_pinned(bench);
	}
	if (bench->row_count > bench->first_stroke_row)
		print_strokes(bench);
	if (bench->animation.frames)
		print_animation(&bench->animation, bench->mode.refresh);
	printf("\nPlain fill %8s pixels/s\n", format_rate(samples_median(&bench->fill)).text);
	printf("Plain read %8s pixels/s\n", format_rate(samples_median(&bench->read)).text);
	if (bench->present.count)
		printf("Presenting %6.2f ms a frame of lines, counted apart from drawing\n",
		       1000 * samples_median(&bench->present));
	if (bench->is_display)
		print_display(bench);
	puts("Figures are medians; ± is half the range between the quartiles.");
}

/* Of seg100/one, or else of the first row. */
void bench_print_summary(const struct bench *bench)
{
	const struct row *row = bench->rows;

	for (size_t i = bench->line_row_count; i--;)
		row = bench->rows[i].shape == FRAME_SHAPE ? &bench->rows[i] : row;
	if (!row->shape)
		return;
	printf("\nfbline draws %s lines/s, %.2f times the textbook loop (%s in batches",
	       format_rate(line_rate(row, CONTENDER_BATCH)).text,
	       rate_of(row, CONTENDER_BATCH) / rate_of(row, CONTENDER_TEXTBOOK), row->name);
	if (bench->options.algorithm)
		print_fact(bench->now, ", routine ", FACT_ALGORITHM, "");
	if (bench->options.threads != 1)
		print_fact(bench->now, ", threads ", FACT_THREADS, "");
	print_fact(bench->now, ", ", FACT_SIZE, " ");
	print_fact(bench->now, "", FACT_FORMAT, ", ");
	print_fact(bench->now, "", FACT_DRIVER, ").\n");
}
