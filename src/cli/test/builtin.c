/* The self-test: golden scenes against their checksums, and batches against the reference. */
#include <stdlib.h>
#include <string.h>

#include "cli/common/report.h"
#include "cli/test/suite.h"
#include "lib/internal.h"

/* Odd sides leave part of a vector, and of a byte, at the end of each row. */
#define GOLDEN_WIDTH 131
#define GOLDEN_HEIGHT 97
#define BATCH_WIDTH 389
#define BATCH_HEIGHT 211
#define BATCH_LINES 1201

/* What to draw, and how. With no kernel, it is by the reference routine. */
struct job {
	struct subject subject;
	struct variant variant;
	const char *kernel, *strategy;
	bool uses_threads;
	int32_t rotation;
};

static bool draw(const struct job *job, uint32_t *checksum)
{
	struct fbl_canvas *canvas;

	if (fbl_canvas_create(&canvas, job->variant.width, job->variant.height,
			      job->variant.format))
		return report_library();
	if (!job->kernel)
		fbl_use_reference(canvas);

	const bool drawn = succeeded(fbl_use_kernel(canvas, job->kernel) ||
				     fbl_use_strategy(canvas, job->strategy) ||
				     fbl_set_threads(canvas, job->uses_threads ? 3 : 1) ||
				     fbl_set_rotation(canvas, job->rotation)) &&
			   subject_draw(&job->subject,
					&(struct playback){ .canvas = canvas, .quiet = true }) &&
			   succeeded(fbl_checksum(canvas, checksum));

	fbl_canvas_destroy(canvas);
	return drawn;
}

static bool check_kernels(struct job job, uint32_t expected)
{
	for (size_t i = 0; (job.kernel = fbl_kernel_name_at(i)); i++) {
		uint32_t actual = 0;
		char how[160] = "";

		if (!draw(&job, &actual))
			return false;
		APPEND(how, "%s %s", variant_label(&job.variant, ' ').text, job.kernel);
		if (job.strategy)
			APPEND(how, " %s%s", job.strategy, job.uses_threads ? " threads" : "");
		if (job.rotation)
			APPEND(how, " rotate %d", job.rotation);
		results_compare(job.subject.source.name, how, expected, actual);
	}
	return true;
}

static bool selects(const struct job *job)
{
	bool chosen = !suite.format_count;

	for (size_t i = 0; i < suite.format_count; i++)
		chosen |= suite.formats[i].format == job->variant.format;
	return chosen && filter_selects(suite.filter, job->subject.source.name);
}

static bool check_scene(const struct source *scene, uint32_t format)
{
	const struct job job = { .subject.source = *scene,
				 .variant = { GOLDEN_WIDTH, GOLDEN_HEIGHT, format, 0 } };
	char key[160] = "";

	if (!selects(&job))
		return true;
	APPEND(key, "\n%s\t%s\t", scene->name, variant_label(&job.variant, '\t').text);

	const char *row = strstr(golden_checksums, key);

	return row ? check_kernels(job, (uint32_t)strtoul(row + strlen(key), NULL, 16))
		   : report("%s has no checksum in %s", scene->name, fbl_format_name(format));
}

static bool check_strategies(struct job job)
{
	uint32_t expected = 0;

	if (!selects(&job))
		return true;
	if (!draw(&job, &expected))
		return false;
	for (size_t i = 0; (job.strategy = fbl_strategy_name_at(i)); i++)
		if (!check_kernels(job, expected))
			return false;
	return true;
}

static bool check_batches(const char *name, bool many_colors)
{
	const struct job threaded = { .subject = { { .name = name }, MAX_BATCH_LINES, many_colors },
				      .variant = { 1920, 1080, FBL_FORMAT_XRGB8888, 0 },
				      .uses_threads = true };

	for (size_t i = 0; fbl_format_at(i); i++) {
		struct job job = { .subject = { { .name = name }, BATCH_LINES, many_colors },
				   .variant = { BATCH_WIDTH, BATCH_HEIGHT, fbl_format_at(i), 0 } };

		if (!check_strategies(job))
			return false;
		/* Formats of one pixel size share their loops, so each takes only one rotation. */
		job.rotation = (int32_t)(i % 3 + 1) * 90;
		if (!check_strategies(job))
			return false;
	}
	return check_strategies(threaded);
}

bool test_builtin(void)
{
	printf("%sfbline %s, kernels:", suite.tap ? "# " : "", fbl_version());
	for (size_t i = 0; fbl_kernel_name_at(i); i++)
		printf(" %s", fbl_kernel_name_at(i));
	putchar('\n');
	for (const struct source *scene = golden_scenes; scene->name; scene++)
		for (size_t i = 0; fbl_format_at(i); i++)
			if (!check_scene(scene, fbl_format_at(i)))
				return false;
	return check_batches(ONE_COLOR_BATCHES, false) && check_batches(MANY_COLOR_BATCHES, true);
}
