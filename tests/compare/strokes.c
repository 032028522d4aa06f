/* The stroke workloads, beside cairo, AGG and Qt. */
#include <err.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/bench/samples.h"
#include "cli/common/image.h"
#include "lib/internal.h"
#include "painters/painter.h"
#include "tables.h"

#define WIDTH 800
#define HEIGHT 480
#define PEERS 3
#define ROW_SECONDS 0.8

/* How far a peer's picture may be from fbline's, as a share of the light in both. */
#define TOLERANCE 0.25

struct entrant {
	const char *name;
	const struct painter *painter; /* NULL for fbline */
	void *context;		       /* the painter's */
	struct fbl_canvas *canvas;     /* over the memory that all share */
	double rate;		       /* the median of the latest race, in shapes a CPU second */
};

/* The peers, then each kernel, best first, and last the best kernel in RGB565. */
struct entrants {
	size_t count;
	struct entrant each[MAX_RUNNERS];
};

static _Alignas(4096) uint8_t pixels[4 * WIDTH * HEIGHT];

static struct entrant *add_entrant(struct entrants *all, const char *name, uint32_t format)
{
	struct entrant *entrant = &all->each[all->count++];

	*entrant = (struct entrant){ .name = name };
	must(fbl_canvas_wrap(&entrant->canvas, pixels, WIDTH, HEIGHT,
			     WIDTH * fbl_format_layout(format)->bits_per_pixel / 8, format));
	return entrant;
}

static void enter_all(struct entrants *all)
{
	const struct painter *const painters[PEERS] = { &painter_cairo, &painter_agg, &painter_qt };
	const char *kernel;

	for (size_t i = 0; i < PEERS; i++) {
		struct entrant *entrant = add_entrant(all, painters[i]->name, FBL_FORMAT_XRGB8888);

		entrant->painter = painters[i];
		entrant->context = painters[i]->open(pixels, WIDTH, HEIGHT);
	}
	for (size_t i = 0; (kernel = fbl_kernel_name_at(i)); i++)
		must(fbl_use_kernel(add_entrant(all, kernel, FBL_FORMAT_XRGB8888)->canvas, kernel));
	add_entrant(all, "RGB565", FBL_FORMAT_RGB565);
}

static void close_all(struct entrants *all)
{
	for (struct entrant *entrant = all->each; entrant < all->each + all->count; entrant++) {
		if (entrant->painter)
			entrant->painter->close(entrant->context);
		fbl_canvas_destroy(entrant->canvas);
	}
}

static void next_sketch(struct sketch *sketch, const struct stroke_workload *workload)
{
	if (!sketch_generate(sketch, workload, WIDTH, HEIGHT))
		err(EXIT_FAILURE, "shapes");
}

static double time_sketch(const struct entrant *entrant, const struct sketch *sketch)
{
	const struct figure *const figures = sketch->figures.items;

	must(fbl_clear(entrant->canvas, 0xff000000));

	const double start = cpu_seconds();

	if (entrant->painter)
		for (size_t i = 0; i < sketch->figures.count; i++)
			entrant->painter->draw(entrant->context, &figures[i],
					       sketch->points.items + figures[i].first);
	else
		must(sketch_draw(sketch, entrant->canvas));
	return cpu_seconds() - start;
}

static void save_picture(const struct entrant *entrant, const char *row)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s-%s.png", settings.pictures, row, entrant->name);
	if (!image_save(entrant->canvas, path))
		exit(EXIT_FAILURE);
}

/* From 0 for equal pictures to 1 for those that share no lit pixel. */
static double distance_from(const uint8_t *expected)
{
	double difference = 0, light = 0;

	for (size_t i = 0; i < sizeof(pixels); i++) {
		if (i % 4 != 3) {
			difference += abs(pixels[i] - expected[i]);
			light += pixels[i] + expected[i];
		}
	}
	return difference / light;
}

/* This frame is not timed, and so warms everyone up. The peers' letters are another font's. */
static void check_pictures(const struct entrants *all, const struct sketch *sketch, const char *row)
{
	static uint8_t expected[sizeof(pixels)];
	const double tolerance = strcmp(row, "text") == 0 ? 3 * TOLERANCE : TOLERANCE;

	time_sketch(&all->each[PEERS], sketch);
	memcpy(expected, pixels, sizeof(pixels));
	for (size_t i = 0; i < all->count; i++) {
		const struct entrant *entrant = &all->each[i];

		time_sketch(entrant, sketch);
		if (settings.pictures)
			save_picture(entrant, row);
		if (fbl_canvas_format(entrant->canvas) == FBL_FORMAT_XRGB8888 &&
		    distance_from(expected) > (entrant->painter ? tolerance : 0))
			errx(EXIT_FAILURE, "%s: %s and %s drew different pictures", row,
			     entrant->name, all->each[PEERS].name);
	}
}

static void race_strokes(struct entrants *all, const struct stroke_workload *workload)
{
	struct samples rates[MAX_RUNNERS] = { 0 };
	size_t order[MAX_RUNNERS] = { 0 };
	struct sketch sketch = { .seed = 1 };
	unsigned seed = 1;

	next_sketch(&sketch, workload);
	check_pictures(all, &sketch, workload->name);

	const double end = cpu_seconds() + ROW_SECONDS;

	for (size_t round = 0; round < LEAST_FRAMES || (round < MAX_SAMPLES && cpu_seconds() < end);
	     round++) {
		next_sketch(&sketch, workload);
		shuffle(order, all->count, &seed);
		for (size_t turn = 0; turn < all->count; turn++)
			samples_add(&rates[order[turn]],
				    (double)workload->shapes /
					    time_sketch(&all->each[order[turn]], &sketch));
	}
	for (size_t i = 0; i < all->count; i++)
		all->each[i].rate = samples_median(&rates[i]);
	sketch_free(&sketch);
}

static void print_rate(double rate)
{
	printf(" %.*f", (rate < 1e5) + (rate < 1e4), rate / 1e3);
}

/* Leaves each entrant's ratio to the fastest peer. */
static void print_row(const struct entrants *all, const char *name, double *ratios)
{
	double best = 0;

	printf("| %s |", name);
	for (size_t i = 0; i < PEERS; i++)
		best = fmax(best, all->each[i].rate);
	for (size_t i = 0; i < all->count; i++) {
		ratios[i] = all->each[i].rate / best;
		print_rate(all->each[i].rate);
		printf(i < PEERS ? " |" : " (%.2f×) |", ratios[i]);
	}
	printf(" %.2f× |\n", all->each[PEERS].rate / all->each[all->count - 1].rate);
}

static void print_means(const struct entrants *all, double (*ratios)[MAX_RUNNERS])
{
	printf("\n| The first twelve rows | Geometric mean | Lowest row |\n|---|--:|--:|\n");
	for (size_t i = PEERS; i < all->count; i++) {
		double product = 1, lowest = INFINITY;

		for (size_t row = 0; row < PLAIN_STROKE_WORKLOADS; row++) {
			product *= ratios[row][i];
			lowest = fmin(lowest, ratios[row][i]);
		}
		printf("| %s | %.2f× | %.2f× |\n", all->each[i].name,
		       pow(product, 1.0 / PLAIN_STROKE_WORKLOADS), lowest);
	}
}

void print_strokes(void)
{
	double ratios[STROKE_WORKLOADS][MAX_RUNNERS];
	struct entrants all = { 0 };

	enter_all(&all);
	printf("| Thousands a second |");
	for (size_t i = 0; i < all.count; i++)
		printf(" %s |", all.each[i].name);
	printf(" RGB565's time |\n|---|");
	for (size_t i = 0; i <= all.count; i++)
		printf("--:|");
	putchar('\n');
	for (size_t row = 0; row < STROKE_WORKLOADS; row++) {
		if (is_wanted(stroke_workloads[row].name)) {
			race_strokes(&all, &stroke_workloads[row]);
			print_row(&all, stroke_workloads[row].name, ratios[row]);
		}
	}
	if (!settings.rows)
		print_means(&all, ratios);
	close_all(&all);
}

/* The frames are made beforehand, so that a profile shows little but drawing. */
void print_strokes_alone(void)
{
	struct entrants all = { 0 };
	const struct entrant *fbline = add_entrant(&all, "fbline", FBL_FORMAT_XRGB8888);
	struct sketch sketches[64] = { 0 };

	printf("| Thousands a second | %s |\n|---|--:|\n", fbl_kernel_in_use(fbline->canvas));
	for (size_t row = 0; row < STROKE_WORKLOADS; row++) {
		const struct stroke_workload *workload = &stroke_workloads[row];
		size_t frames = 0;

		if (!is_wanted(workload->name))
			continue;
		for (size_t i = 0; i < COUNT(sketches); i++) {
			sketches[i].seed = i;
			next_sketch(&sketches[i], workload);
		}

		const double start = cpu_seconds();

		while (cpu_seconds() < start + 2)
			for (size_t i = 0; i < COUNT(sketches); i++, frames++)
				must(sketch_draw(&sketches[i], fbline->canvas));
		printf("| %s |", workload->name);
		print_rate((double)(frames * workload->shapes) / (cpu_seconds() - start));
		printf(" |\n");
	}
	for (size_t i = 0; i < COUNT(sketches); i++)
		sketch_free(&sketches[i]);
	close_all(&all);
}
