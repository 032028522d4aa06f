#include "cli/bench/baseline.h"

#include "cli/common/claim.h"
#include "cli/common/report.h"

#ifdef WITH_JANSSON

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/lines.h"

#define MAX_BYTES (1 << 20)

struct baseline {
	const char *path;
	json_t *root;
	double width, height, frame_pixels; /* some tools rewrite 1 as 1.0 */
};

/* The file's rows, as UTF-8 for Jansson: a Windows shell saves output as UTF-16. */
struct source {
	struct lines *lines;
	struct line line; /* what is left of it */
	bool is_damaged;
};

static size_t read_source(void *buffer, size_t size, void *context)
{
	struct source *source = context;
	struct line *line = &source->line;

	if (!line->length) {
		if (lines_next(source->lines, line) != LINES_ROW)
			return 0;
		source->is_damaged |= line->had_nul;
		line->text[line->length++] = '\n';
	}
	if (size > line->length)
		size = line->length;
	memcpy(buffer, line->text, size);
	line->text += size;
	line->length -= size;
	return size;
}

static bool parse(struct baseline *baseline, const char *bytes, size_t size)
{
	struct source source = { .lines = lines_create(3 * size) };
	json_error_t error;

	if (!source.lines)
		return report_no_memory();
	lines_feed(source.lines, bytes, size);
	lines_end(source.lines);
	baseline->root = json_load_callback(read_source, &source, JSON_REJECT_DUPLICATES, &error);
	lines_destroy(source.lines);
	if (source.is_damaged)
		return report_at(baseline->path, 0, "it holds NUL bytes, so it is damaged");
	return baseline->root ||
	       report_at(baseline->path, error.line > 0 ? (uint64_t)error.line : 0,
			 "expected the output of 'fbline bench --json': %s", error.text);
}

static bool read_file(struct baseline *baseline, FILE *file)
{
	char *bytes = malloc(MAX_BYTES + 1);

	if (!bytes)
		return report_no_memory();

	const size_t size = fread(bytes, 1, MAX_BYTES + 1, file);
	bool parsed = false;

	if (ferror(file))
		report_errno("cannot read %s", baseline->path);
	else if (!size || size > MAX_BYTES)
		report_at(baseline->path, 0, "the file is %s", size ? "over 1 MiB" : "empty");
	else
		parsed = parse(baseline, bytes, size);
	free(bytes);
	return parsed;
}

static bool has_text(const json_t *object, const char *key, const char *text)
{
	const char *value = json_string_value(json_object_get(object, key));

	return value && !strcmp(value, text);
}

/* Release 1.0 drew whole screens, and its name for the tuned kernels was "general". */
static void upgrade_from_1_0(struct baseline *baseline)
{
	baseline->frame_pixels = baseline->width * baseline->height;
	if (has_text(baseline->root, "algorithm", "general"))
		json_string_set(json_object_get(baseline->root, "algorithm"), "auto");
}

static bool read_sizes(struct baseline *baseline)
{
	json_error_t error;
	json_t *workloads;

	if (json_unpack_ex(baseline->root, &error, 0, "{s:o, s:F, s:F, s?F}", "workloads",
			   &workloads, "width", &baseline->width, "height", &baseline->height,
			   "frame_pixels", &baseline->frame_pixels))
		return report_at(baseline->path, 0, "not the output of 'fbline bench --json': %s",
				 error.text);

	const double screenful = baseline->width * baseline->height;

	if (baseline->frame_pixels == 0)
		upgrade_from_1_0(baseline);
	return (baseline->frame_pixels >= 1 && baseline->frame_pixels <= screenful) ||
	       report_at(baseline->path, 0, "its frames do not fit its width and height");
}

bool baseline_load(struct baseline **out, const char *path)
{
	*out = calloc(1, sizeof(**out));
	if (!*out)
		return report_no_memory();
	(*out)->path = path;
	if (!claim_input(path))
		return false;

	FILE *file = fopen(path, "re");

	if (!file)
		return report_errno("cannot read %s", path);

	const bool loaded = read_file(*out, file) && read_sizes(*out);

	fclose(file);
	return loaded;
}

void baseline_destroy(struct baseline *baseline)
{
	if (baseline)
		json_decref(baseline->root);
	free(baseline);
}

/* NULL if the baseline has none. */
static json_t *find_row(const struct baseline *baseline, const struct row *row)
{
	const json_t *rows = json_object_get(baseline->root, row->shape	    ? "workloads"
							     : row->strokes ? "strokes"
									    : "whole_frames");

	for (size_t i = 0; i < json_array_size(rows); i++) {
		json_t *old = json_array_get(rows, i);

		if (row->shape ? has_text(old, "shape", row->shape->name) &&
					 has_text(old, "colors", colors_of(row))
			       : has_text(old, "name", row->name))
			return old;
	}
	return NULL;
}

static bool read_score(struct score *score, json_t *old, const char *unit)
{
	char key[32];

	snprintf(key, sizeof(key), "%s_per_second", unit);
	score->old_is_peak = json_object_get(old, "peak_per_second") != NULL;
	return !json_unpack(old, "{s:F, s:F}", score->old_is_peak ? "peak_per_second" : key,
			    &score->old_rate, score->old_is_peak ? "peak_gap" : "spread",
			    &score->old_noise) &&
	       score->old_rate > 0 && score->old_noise >= 0;
}

static bool has_same_size(const struct baseline *baseline, const struct bench *bench)
{
	return baseline->width == bench->mode.width && baseline->height == bench->mode.height;
}

bool baseline_apply(const struct baseline *baseline, struct bench *bench)
{
	bool any = false;

	for (struct row *row = bench->rows; row < bench->rows + bench->row_count; row++) {
		json_t *old = find_row(baseline, row);

		for (size_t i = first_score(row); old && i < USUAL_CONTENDERS; i++)
			if (!read_score(&row->scores[i],
					row->shape ? json_object_get(old, bench->contenders[i].name)
						   : old,
					unit_of(row)))
				return report_at(baseline->path, 0,
						 "%s has no valid rate and spread", row->name);
		any |= old != NULL;
	}
	/* A larger batch is drawn faster, so only frames of one size can be compared. */
	if (has_same_size(baseline, bench))
		bench->frame_pixels = (uint64_t)baseline->frame_pixels;
	return any || report_at(baseline->path, 0, "it has none of the workloads of this run");
}

/* A setting that the baseline does not state is passed over. */
static void compare_text(const struct baseline *baseline, const char *key, const char *now)
{
	const char *old = json_string_value(json_object_get(baseline->root, key));

	if (old && strcmp(old, now) != 0)
		report_at(baseline->path, 0, "warning: its %s is %s, but this run's is %s", key,
			  old, *now ? now : "unknown");
}

static void compare_number(const struct baseline *baseline, const char *key, double now)
{
	const json_t *old = json_object_get(baseline->root, key);

	if (json_is_number(old) && json_number_value(old) != now)
		report_at(baseline->path, 0, "warning: its %s setting is %g, but this run's is %g",
			  key, json_number_value(old), now);
}

static void warn_of_rows(const struct baseline *baseline, const struct bench *bench)
{
	size_t missing = 0;
	bool has_few_frames = false;

	for (const struct row *row = bench->rows; row < bench->rows + bench->row_count; row++) {
		const json_t *old = find_row(baseline, row);

		missing += !old;
		has_few_frames |=
			old && json_number_value(json_object_get(old, "frames")) < MIN_FRAMES;
	}
	if (missing)
		report_at(baseline->path, 0, "warning: it lacks %zu of the %zu workloads", missing,
			  bench->row_count);
	if (has_few_frames)
		report_at(baseline->path, 0, "warning: it has too few frames to show its noise");
}

void baseline_warn(const struct baseline *baseline, const struct bench *bench)
{
	const struct contender *batch = &bench->contenders[CONTENDER_BATCH];

	if (!has_same_size(baseline, bench))
		report_at(baseline->path, 0, "warning: its size is %gx%g, but this run's is %dx%d",
			  baseline->width, baseline->height, bench->mode.width, bench->mode.height);
	compare_text(baseline, "format", bench->format);
	compare_text(baseline, "cpu", bench->machine.cpu);
	compare_text(baseline, "board", bench->machine.board);
	compare_text(baseline, "governor", bench->machine.governor);
	compare_text(baseline, "driver", bench->driver);
	compare_text(baseline, "kernel", batch->kernel);
	compare_text(baseline, "strategy", batch->strategy);
	compare_text(baseline, "algorithm", bench->algorithm);
	compare_number(baseline, "threads", bench->options->threads);
	compare_number(baseline, "rotation", bench->rotation);
	warn_of_rows(baseline, bench);
}

#else

bool baseline_load(struct baseline **out, const char *path)
{
	*out = NULL;
	return report(
		"cannot read %s: --baseline needs Jansson, which this fbline was built without",
		path);
}

void baseline_destroy(struct baseline *baseline)
{
	(void)baseline;
}

bool baseline_apply(const struct baseline *baseline, struct bench *bench)
{
	(void)baseline, (void)bench;
	return false;
}

void baseline_warn(const struct baseline *baseline, const struct bench *bench)
{
	(void)baseline, (void)bench;
}

#endif
