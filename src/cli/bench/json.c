/* The results of `fbline bench` as JSON. */
#include <inttypes.h>

#include "cli/bench/bench.h"
#include "cli/common/escape.h"

/* The size is written as a width and a height. */
static void print_facts(const struct bench *bench)
{
	for (enum fact fact = FACT_SIZE + 1; fact < FACT_COUNT; fact++) {
		const char *value = bench->now->facts[fact];

		printf("  \"%s\": ", fact_names[fact]);
		if (*value &&
		    (fact == FACT_THREADS || fact == FACT_ROTATION || fact == FACT_FRAME_PIXELS ||
		     fact == FACT_CLOCK || fact == FACT_MAX_CLOCK))
			fputs(value, stdout);
		else
			print_json(stdout, *value ? value : NULL);
		puts(",");
	}
	printf("  \"width\": %d,\n  \"height\": %d,\n  \"refresh_hz\": %.3f,\n", bench->mode.width,
	       bench->mode.height, bench->mode.refresh / 1000.0);
}

static void print_rates(const struct samples *rates, const char *unit, int decimals)
{
	printf("\"%s_per_second\": %.*f, \"spread\": %.4f, \"best_per_second\": %.3f, "
	       "\"peak_per_second\": %.3f, \"peak_gap\": %.4f",
	       unit, decimals, samples_median(rates), samples_spread(rates), samples_best(rates),
	       samples_peak(rates), samples_peak_gap(rates));
}

static void print_lines_row(const struct bench *bench, const struct row *row)
{
	printf("{\"shape\": \"%s\", \"colors\": \"%s\", \"length\": ", row->shape->name,
	       row->colored ? "each" : "one");
	printf(row->length ? "%d" : "null", row->length);
	printf(", \"frames\": %zu, \"checksum\": \"%08x\", \"checked\": %s",
	       row->rates[CONTENDER_BATCH].count, row->checksum, row->strays ? "false" : "true");
	for (size_t i = 0; i < bench->contender_count; i++) {
		printf(",\n     \"%s\": {\"lines_per_second\": %.0f, ", bench->contenders[i].name,
		       line_rate(row, i));
		print_rates(&row->rates[i], row->unit, 0);
		printf(", \"method\": \"%s\"}", row->methods[i]);
	}
}

static void print_named_row(const struct row *row)
{
	printf("{\"name\": \"%s\", \"frames\": %zu, ", row->name,
	       row->rates[CONTENDER_SINGLE].count);
	print_rates(&row->rates[CONTENDER_SINGLE], row->unit, 3);
	fputs(",\n     \"textbook\": {", stdout);
	print_rates(&row->rates[CONTENDER_TEXTBOOK], row->strokes ? "pixels" : "frames", 3);
	putchar('}');
}

static void print_rows(const struct bench *bench, const char *key, size_t first, size_t end)
{
	printf(",\n  \"%s\": [", key);
	for (size_t i = first; i < end; i++) {
		fputs(i == first ? "\n    " : ",\n    ", stdout);
		if (bench->rows[i].shape)
			print_lines_row(bench, &bench->rows[i]);
		else
			print_named_row(&bench->rows[i]);
		putchar('}');
	}
	fputs("\n  ]", stdout);
}

void bench_print_json(const struct bench *bench)
{
	const struct animation *animation = &bench->animation;

	puts("{");
	print_facts(bench);
	printf("  \"fill_pixels_per_second\": %.0f,\n  \"read_pixels_per_second\": %.0f,\n",
	       samples_median(&bench->fill), samples_median(&bench->read));
	printf("  \"ram_fill_pixels_per_second\": %.0f,\n  \"ram_read_pixels_per_second\": %.0f,\n",
	       samples_median(&bench->ram_fill), samples_median(&bench->ram_read));
	printf("  \"straight\": %s,\n", bench->is_straight ? "true" : "false");
	printf(bench->present.count ? "  \"present_seconds\": %.9f,\n"
				    : "  \"present_seconds\": null,\n",
	       samples_median(&bench->present));
	if (animation->frames) {
		printf("  \"animation\": {\"frames\": %" PRId64 ", \"frames_per_second\": %.3f, "
		       "\"present_seconds\": %.9f, \"missed_refreshes\": ",
		       animation->frames, animation->rate, samples_median(&animation->present));
		printf(bench->mode.refresh ? "%" PRId64 "},\n" : "null},\n", animation->missed);
	} else {
		puts("  \"animation\": null,");
	}
	printf("  \"noisy\": %s", bench->is_noisy ? "true" : "false");
	print_rows(bench, "workloads", 0, bench->line_row_count);
	print_rows(bench, "whole_frames", bench->line_row_count, bench->first_stroke_row);
	print_rows(bench, "strokes", bench->first_stroke_row, bench->row_count);
	puts("\n}");
}
