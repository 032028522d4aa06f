/* The self-test: golden scenes against their checksums, and batches against the reference. */
#include "cli/common/report.h"
#include "cli/test/checksums.h"
#include "cli/test/suite.h"
#include "lib/internal.h"

/* Odd sides leave part of a vector, and of a byte, at the end of each row. */
#define GOLDEN_WIDTH 131
#define GOLDEN_HEIGHT 97
#define BATCH_WIDTH 389
#define BATCH_HEIGHT 211
#define BATCH_LINES 1201
#define HUGE_BATCH_LINES 20001

/* A way to draw. With no kernel, it is the reference routine. */
struct method {
	const char *kernel, *strategy;
	unsigned threads;
	int32_t rotation;
};

static bool tune(struct fbl_canvas *canvas, const struct method *method)
{
	if (!method->kernel)
		fbl_use_reference(canvas);
	return (!fbl_use_kernel(canvas, method->kernel) &&
		!fbl_use_strategy(canvas, method->strategy) &&
		!fbl_set_threads(canvas, method->threads) &&
		!fbl_set_rotation(canvas, method->rotation)) ||
	       report_library();
}

static bool draw(const struct subject *subject, struct variant variant, const struct method *method,
		 uint32_t *checksum)
{
	struct fbl_canvas *canvas;

	if (fbl_canvas_create(&canvas, variant.width, variant.height, variant.format))
		return report_library();

	const bool drawn =
		tune(canvas, method) &&
		subject_draw(subject, &(struct playback){ .canvas = canvas, .quiet = true }) &&
		(!fbl_checksum(canvas, checksum) || report_library());

	fbl_canvas_destroy(canvas);
	return drawn;
}

static bool check(struct suite *suite, const struct subject *subject, struct variant variant,
		  struct method method, uint32_t expected)
{
	uint32_t actual = 0;
	char how[160], rotation[32] = "";

	if (!draw(subject, variant, &method, &actual))
		return false;
	if (method.rotation)
		snprintf(rotation, sizeof(rotation), " rotate %d", method.rotation);
	snprintf(how, sizeof(how), "%s %s%s%s%s%s", variant_label(&variant, ' ').text,
		 method.kernel, method.strategy ? " " : "", method.strategy ? method.strategy : "",
		 method.threads > 1 ? " threads" : "", rotation);
	suite_compare(suite, subject->name, how, expected, actual);
	return true;
}

static bool selects(const struct suite *suite, const char *name, uint32_t format)
{
	bool chosen = !suite->format_count;

	for (size_t i = 0; i < suite->format_count; i++)
		chosen |= suite->formats[i].format == format;
	return chosen && suite_selects(suite, name);
}

static bool check_scene(struct suite *suite, const struct golden_scene *scene, uint32_t format,
			const struct checksums *checksums)
{
	const struct variant variant = { GOLDEN_WIDTH, GOLDEN_HEIGHT, format, 0 };
	const struct checksum_row *row = checksums_find(checksums, scene->name, variant);
	const struct source source = { .name = scene->name, .text = scene->text };
	const struct subject subject = { .name = scene->name, .source = &source };

	if (!selects(suite, scene->name, format))
		return true;
	if (!row)
		results_add(&suite->results, scene->name, variant_label(&variant, ' ').text,
			    VERDICT_NEW, "no checksum is built in");
	for (size_t i = 0; row && fbl_kernel_name_at(i); i++)
		if (!check(suite, &subject, variant,
			   (struct method){ .kernel = fbl_kernel_name_at(i), .threads = 1 },
			   row->checksum))
			return false;
	return true;
}

/* `method` comes with no kernel, and is then given each, with each strategy. */
static bool check_batches(struct suite *suite, const struct subject *subject,
			  struct variant variant, struct method method)
{
	uint32_t expected = 0;

	if (!selects(suite, subject->name, variant.format))
		return true;
	if (!draw(subject, variant, &method, &expected))
		return false;
	for (size_t i = 0; fbl_kernel_name_at(i); i++) {
		for (size_t j = 0; fbl_strategy_name_at(j); j++) {
			method.kernel = fbl_kernel_name_at(i);
			method.strategy = fbl_strategy_name_at(j);
			if (!check(suite, subject, variant, method, expected))
				return false;
		}
	}
	return true;
}

static bool check_all_batches(struct suite *suite, const char *name, bool many_colors)
{
	static const struct variant full_hd = { 1920, 1080, FBL_FORMAT_XRGB8888, 0 };
	struct subject subject = { .name = name, .lines = BATCH_LINES, .many_colors = many_colors };

	for (size_t i = 0; fbl_format_at(i); i++) {
		const struct variant variant = { BATCH_WIDTH, BATCH_HEIGHT, fbl_format_at(i), 0 };
		/* Formats of one pixel size share their loops, so each takes only one rotation. */
		const struct method rotated = { .threads = 1,
						.rotation = (int32_t)(i % 3 + 1) * 90 };

		if (!check_batches(suite, &subject, variant, (struct method){ .threads = 1 }) ||
		    !check_batches(suite, &subject, variant, rotated))
			return false;
	}
	/* Threads start only for this much work. */
	subject.lines = HUGE_BATCH_LINES;
	return check_batches(suite, &subject, full_hd, (struct method){ .threads = 3 });
}

static void print_kernels(const struct suite *suite)
{
	printf("%sfbline %s, kernels:", suite->results.tap ? "# " : "", fbl_version());
	for (size_t i = 0; fbl_kernel_name_at(i); i++)
		printf(" %s", fbl_kernel_name_at(i));
	putchar('\n');
}

bool test_builtin(struct suite *suite)
{
	struct checksums checksums = { 0 };
	bool ran = checksums_parse(&checksums, CHECKSUM_FILE, golden_checksums);

	print_kernels(suite);
	for (const struct golden_scene *scene = golden_scenes; scene->name; scene++)
		for (size_t i = 0; ran && fbl_format_at(i); i++)
			ran = check_scene(suite, scene, fbl_format_at(i), &checksums);
	checksums_finish(&checksums);
	return ran && check_all_batches(suite, ONE_COLOR_BATCHES, false) &&
	       check_all_batches(suite, MANY_COLOR_BATCHES, true);
}
