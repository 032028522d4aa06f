/* The twelve workloads, beside the textbook loop and the peers. */
#include <math.h>
#include <stdio.h>

#include "chart.h"
#include "tables.h"
#include "textbook.h"

#define OTHERS 5

enum call {
	SINGLE,
	BATCH,
	THREADED,
	CALLS,
};

static void enter_all(struct field *field)
{
	enter(field, "Textbook", draw_textbook);
	enter_peer(field, &peer_xorg);
	enter_peer(field, &peer_sdl2);
	enter_peer(field, &peer_opencv);
	enter_peer(field, &peer_libgd);
	enter_fbline(field, "`fbl_line`", draw_singly);
	enter_fbline(field, "`fbl_segments`", draw_batch);
	must(fbl_set_threads(enter_fbline(field, "Two threads", draw_batch)->canvas, 2));
}

/* Leaves each call's ratio to the fastest other contender. */
static void print_row(const struct field *field, double *ratios)
{
	double best = 0;

	for (size_t i = 0; i < OTHERS; i++) {
		best = fmax(best, field->runners[i].rate);
		printf(" %.0f |", field->runners[i].rate / 1e6);
	}
	for (size_t call = 0; call < CALLS; call++) {
		const double rate = field->runners[OTHERS + call].rate;

		ratios[call] = rate / best;
		printf(" %.0f (%.2f×) |", rate / 1e6, ratios[call]);
	}
	putchar('\n');
}

static void print_mean(const char *label, double (*ratios)[CALLS], size_t rows, enum call call)
{
	double product = 1;
	double lowest = INFINITY;

	for (size_t row = 0; row < rows; row++) {
		product *= ratios[row][call];
		lowest = fmin(lowest, ratios[row][call]);
	}
	printf("| %s | %.2f× | %.2f× |\n", label, pow(product, 1.0 / (double)rows), lowest);
}

void print_peers(void)
{
	double ratios[CHART_ROWS][CALLS];
	struct field field;

	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	enter_all(&field);
	printf("| Mpixel/s | Colour |");
	for (size_t i = 0; i < field.count; i++)
		printf(" %s |", field.runners[i].name);
	printf("\n|---|---|");
	for (size_t i = 0; i < field.count; i++)
		printf("--:|");
	putchar('\n');
	for (size_t row = 0; row < CHART_ROWS; row++) {
		const bool colored = row >= SHAPE_COUNT;

		race(&field, &shapes[row % SHAPE_COUNT], colored);
		printf("| %s | %s |", shapes[row % SHAPE_COUNT].name, colored ? "each" : "one");
		print_row(&field, ratios[row]);
	}
	field_close(&field);

	printf("\n| Call | Geometric mean | Lowest row |\n|---|--:|--:|\n");
	print_mean("`fbl_segments`, one colour", ratios, SHAPE_COUNT, BATCH);
	print_mean("`fbl_segments`, a colour each", ratios + SHAPE_COUNT, SHAPE_COUNT, BATCH);
	print_mean("`fbl_line`", ratios, CHART_ROWS, SINGLE);
	print_mean("Two threads, one colour", ratios, SHAPE_COUNT, THREADED);
	print_mean("Two threads, a colour each", ratios + SHAPE_COUNT, SHAPE_COUNT, THREADED);
	if (settings.chart)
		save_chart(settings.chart, ratios);
}
