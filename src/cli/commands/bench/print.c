/* The results of `fbline bench`, for people and as JSON. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "cli/classic/algorithm.h"
#include "cli/commands/bench/bench.h"
#include "cli/common/escape.h"

#define CPU_NAME_SIZE 256

/* x86 names the CPU; ARM boards, if anything, the board. */
static void name_cpu(char name[CPU_NAME_SIZE])
{
	static const char *const keys[] = { "model name", "Model", "Hardware", "cpu\t" };
	struct utsname system = { 0 };
	FILE *file = fopen("/proc/cpuinfo", "re");
	char row[128];

	uname(&system);
	snprintf(name, CPU_NAME_SIZE, "%s", system.machine);
	while (file && fgets(row, sizeof(row), file)) {
		const char *colon = strchr(row, ':');

		row[strcspn(row, "\n")] = '\0';
		for (size_t i = 0; colon && i < sizeof(keys) / sizeof(*keys); i++)
			if (strncmp(row, keys[i], strlen(keys[i])) == 0)
				snprintf(name, CPU_NAME_SIZE, "%s (%s)",
					 colon + 1 + strspn(colon + 1, " "), system.machine);
	}
	if (file)
		fclose(file);
}

static double pixel_rate(const struct result *result, size_t contender)
{
	return samples_median(&result->rates[contender]);
}

static double line_rate(const struct result *result, size_t contender)
{
	return pixel_rate(result, contender) * (double)result->lines / (double)result->pixels;
}

static const char *colors_of(const struct result *result)
{
	return result->colored ? "each" : "one";
}

static const char *algorithm_of(const struct bench *bench)
{
	return bench->options->algorithm ? bench->options->algorithm->base.name : "auto";
}

/* Three digits and a prefix, in eight columns. */
static void print_rate(double rate)
{
	const char *prefix = " kMGT";

	for (; rate >= 999.5 && prefix[1]; prefix++)
		rate /= 1000;
	printf(" %5.*f %c", rate < 9.995 ? 2 : rate < 99.95 ? 1 : 0, rate, *prefix);
}

static void print_heading(const struct bench *bench)
{
	const struct contender *batch = &bench->contenders[CONTENDER_BATCH];
	char cpu[CPU_NAME_SIZE];

	name_cpu(cpu);
	printf("CPU      %s\n", cpu);
	printf("Kernel   %s; strategy %s; routine %s; threads %u\n", batch->kernel, batch->strategy,
	       algorithm_of(bench), bench->options->threads);
	printf("Display  %s", bench->driver);
	if (*bench->node)
		printf(" on %s%s%s", bench->node, *bench->connector ? " " : "", bench->connector);
	printf(", %dx%d", bench->mode.width, bench->mode.height);
	if (bench->mode.refresh)
		printf(" at %.2f Hz", bench->mode.refresh / 1000.0);
	printf(", %s\n\n", bench->format);
}

static void print_label(const struct result *result)
{
	printf("%-8s %-4s", result->shape->name, colors_of(result));
	if (result->length)
		printf(" %6d", result->length);
	else
		printf(" %6s", "any");
}

static void print_pinned(const struct bench *bench)
{
	double logs[MAX_CONTENDERS] = { 0 };

	printf("\n%-20s", "Batches, pixels/s");
	for (size_t c = USUAL_CONTENDERS; c < bench->contender_count; c++)
		printf(" %8s", bench->contenders[c].name);
	for (const struct result *result = bench->results; result < bench->results + WORKLOAD_COUNT;
	     result++) {
		putchar('\n');
		print_label(result);
		for (size_t c = USUAL_CONTENDERS; c < bench->contender_count; c++) {
			putchar(' ');
			print_rate(pixel_rate(result, c));
			logs[c] += log(pixel_rate(result, c) / pixel_rate(result, CONTENDER_BATCH));
		}
	}
	printf("\n%-20s", "against the above");
	for (size_t c = USUAL_CONTENDERS; c < bench->contender_count; c++)
		printf(" %7.2fx", exp(logs[c] / WORKLOAD_COUNT));
	puts("\nFBLINE_STRATEGY and FBLINE_KERNEL pin one. `mask` serves one colour only.");
}

static void print_methods(const struct bench *bench)
{
	printf("\n%-10s%-20s%-20s%s\n", "Drawn by", "batch, one colour", "a colour each",
	       "one call a line");
	for (const struct result *one = bench->results; one < bench->results + SHAPE_COUNT; one++)
		printf("%-10s%-20s%-20s%s\n", one->shape->name, one->methods[CONTENDER_BATCH],
		       one[SHAPE_COUNT].methods[CONTENDER_BATCH], one->methods[CONTENDER_SINGLE]);
}

void bench_print_table(const struct bench *bench)
{
	bool checked = true;

	print_heading(bench);
	printf("%-20s%23s%23s%10s\n", "", "one batch", "one call a line", "general");
	printf("%-20s%23s%23s%10s\n", "shape  colour length", "lines/s pixels/s     ",
	       "lines/s pixels/s     ", "pixels/s");
	for (const struct result *result = bench->results; result < bench->results + WORKLOAD_COUNT;
	     result++) {
		print_label(result);
		for (size_t c = CONTENDER_BATCH; c <= CONTENDER_SINGLE; c++) {
			putchar(' ');
			print_rate(line_rate(result, c));
			putchar(' ');
			print_rate(pixel_rate(result, c));
			if (result->rates[c].count > 1)
				printf(" ±%2.0f%%",
				       fmin(100 * samples_spread(&result->rates[c]), 99));
			else
				fputs(" once", stdout);
		}
		fputs("  ", stdout);
		print_rate(pixel_rate(result, CONTENDER_REFERENCE));
		putchar('\n');
		checked &= result->checked;
	}
	print_methods(bench);
	fputs("\nPlain fill", stdout);
	print_rate(samples_median(&bench->fill));
	fputs("pixels/s\nPlain read", stdout);
	print_rate(samples_median(&bench->read));
	printf("pixels/s\nPresenting %5.2f ms a frame, counted apart from drawing\n",
	       1000 * samples_median(&bench->present));
	puts("Figures are medians; ± is half the range between the quartiles.");
	puts(checked ? "Every checksum equals the general routine's."
		     : "The checksums differ from the general routine's, as a floating-point "
		       "routine's "
		       "may.");
	if (bench->contender_count > USUAL_CONTENDERS)
		print_pinned(bench);
}

static void print_member(const char *key, const char *value)
{
	printf("  \"%s\": ", key);
	print_json(stdout, value);
	puts(",");
}

static void print_result_json(const struct bench *bench, const struct result *result)
{
	printf("    {\"shape\": \"%s\", \"colors\": \"%s\", \"length\": ", result->shape->name,
	       colors_of(result));
	if (result->length)
		printf("%d", result->length);
	else
		fputs("null", stdout);
	printf(", \"frames\": %zu, \"checksum\": \"%08x\", \"checked\": %s", result->rates[0].count,
	       result->checksum, result->checked ? "true" : "false");
	for (size_t c = 0; c < bench->contender_count; c++)
		printf(",\n     \"%s\": {\"lines_per_second\": %.0f, \"pixels_per_second\": %.0f, "
		       "\"spread\": %.4f, \"method\": \"%s\"}",
		       bench->contenders[c].name, line_rate(result, c), pixel_rate(result, c),
		       samples_spread(&result->rates[c]), result->methods[c]);
	putchar('}');
}

void bench_print_json(const struct bench *bench)
{
	char cpu[CPU_NAME_SIZE];

	name_cpu(cpu);
	puts("{");
	print_member("version", fbl_version());
	print_member("cpu", cpu);
	print_member("kernel", bench->contenders[CONTENDER_BATCH].kernel);
	print_member("strategy", bench->contenders[CONTENDER_BATCH].strategy);
	print_member("algorithm", algorithm_of(bench));
	print_member("driver", bench->driver);
	print_member("node", *bench->node ? bench->node : NULL);
	print_member("connector", *bench->connector ? bench->connector : NULL);
	print_member("format", bench->format);
	printf("  \"width\": %d,\n  \"height\": %d,\n  \"refresh_hz\": %.3f,\n  \"threads\": %u,\n",
	       bench->mode.width, bench->mode.height, bench->mode.refresh / 1000.0,
	       bench->options->threads);
	printf("  \"fill_pixels_per_second\": %.0f,\n  \"read_pixels_per_second\": %.0f,\n",
	       samples_median(&bench->fill), samples_median(&bench->read));
	printf("  \"present_seconds\": %.9f,\n  \"workloads\": [\n",
	       samples_median(&bench->present));
	for (size_t i = 0; i < WORKLOAD_COUNT; i++) {
		print_result_json(bench, &bench->results[i]);
		puts(i + 1 < WORKLOAD_COUNT ? "," : "");
	}
	puts("  ]\n}");
}
