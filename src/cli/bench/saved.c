/* Reading what `fbline bench --json` wrote, in this release or an earlier one. */
#include "cli/bench/run.h"
#include "cli/common/report.h"

#ifdef WITH_JANSSON

#include <jansson.h>
#include <string.h>

#include "cli/common/claim.h"
#include "cli/common/lines.h"

#define MAX_BYTES (1 << 20)

struct text {
	const char *path;
	size_t size;
	char bytes[MAX_BYTES];
};

static bool add_line(void *context, struct line *line)
{
	struct text *text = context;

	if (line->had_nul)
		return report_at(text->path, 0, "it holds NUL bytes, so it is damaged");
	if (line->length >= MAX_BYTES - text->size)
		return report_at(text->path, 0, "the file is over 1 MiB");
	memcpy(text->bytes + text->size, line->text, line->length);
	text->size += line->length;
	text->bytes[text->size++] = '\n';
	return true;
}

/* Jansson takes UTF-8, and a Windows shell saves UTF-16. Returns NULL after a reported failure. */
static json_t *read_file(const char *path)
{
	static struct text text;
	json_error_t error;

	text.path = path;
	text.size = 0;
	if (!claim_input(path) || !lines_read_file(path, MAX_BYTES, add_line, &text))
		return NULL;

	json_t *root = json_loadb(text.bytes, text.size, JSON_REJECT_DUPLICATES, &error);

	if (!root)
		report_at(path, error.line > 0 ? (uint64_t)error.line : 0,
			  "expected the output of 'fbline bench --json': %s",
			  text.size ? error.text : "the file is empty");
	return root;
}

/* 0 if it is missing. Some tools rewrite 1 as 1.0, so either will do. */
static double number_of(const json_t *object, const char *key)
{
	return json_number_value(json_object_get(object, key));
}

static const char *text_of(const json_t *object, const char *key)
{
	const char *text = json_string_value(json_object_get(object, key));

	return text ? text : "";
}

static bool read_facts(struct run *run, const json_t *root)
{
	const double width = number_of(root, "width"), height = number_of(root, "height");
	double frame_pixels = number_of(root, "frame_pixels");

	if (!json_is_array(json_object_get(root, "workloads")) || width < 1 || height < 1)
		return report_at(run->name, 0,
				 "not the output of 'fbline bench --json': it lacks workloads, a "
				 "width or a height");
	for (enum fact fact = FACT_SIZE + 1; fact < FACT_COUNT; fact++)
		if (json_is_number(json_object_get(root, fact_names[fact])))
			APPEND(run->facts[fact], "%.0f", number_of(root, fact_names[fact]));
		else
			APPEND(run->facts[fact], "%s", text_of(root, fact_names[fact]));
	APPEND(run->facts[FACT_SIZE], "%.0fx%.0f", width, height);

	/* Release 1.0 drew whole screens, and its name for the tuned kernels was "general". */
	if (frame_pixels == 0) {
		frame_pixels = width * height;
		snprintf(run->facts[FACT_FRAME_PIXELS], FACT_LENGTH, "%.0f", frame_pixels);
		if (!strcmp(run->facts[FACT_ALGORITHM], "general"))
			snprintf(run->facts[FACT_ALGORITHM], FACT_LENGTH, "auto");
	}
	return (frame_pixels >= 1 && frame_pixels <= width * height) ||
	       report_at(run->name, 0, "its frames do not fit its width and height");
}

/* For a table and a chart, which take a name as it is. */
static bool is_plain_name(const char *name)
{
	return *name && !name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-/")];
}

static bool read_result(struct run *run, const json_t *row, const char *way)
{
	const json_t *score = *way ? json_object_get(row, way) : row;
	const char *unit = *way					       ? "pixels"
			   : json_object_get(row, "shapes_per_second") ? "shapes"
								       : "frames";
	struct result result = { .way = way, .unit = unit };
	const double spread = number_of(score, "spread");
	char key[NAME_SIZE];

	snprintf(key, sizeof(key), "%s_per_second", unit);
	snprintf(result.workload, NAME_SIZE, "%s%s%s", text_of(row, *way ? "shape" : "name"),
		 *way ? "/" : "", text_of(row, "colors"));
	result.median = number_of(score, key);
	result.best = number_of(score, "best_per_second");
	result.control = number_of(json_object_get(row, "textbook"), "best_per_second");

	/* Before 1.2 the textbook loop was not timed, and 1.0 recorded only medians. */
	if (result.best == 0) {
		result.best = json_object_get(score, "peak_per_second")
				      ? number_of(score, "peak_per_second")
				      : result.median * (1 + 2 * spread);
		result.doubt = spread;
	}
	if (!is_plain_name(result.workload) || run_find(run, result.workload, way) ||
	    run->count == MAX_RESULTS)
		return report_at(run->name, 0, "'%s' is no workload's name, or one too many",
				 result.workload);
	if (result.median <= 0 || result.best <= 0 || spread < 0)
		return report_at(run->name, 0, "%s has no valid rate and spread", result.workload);
	run->results[run->count++] = result;
	return true;
}

static bool read_results(struct run *run, const json_t *root)
{
	static const char *const lists[] = { "workloads", "whole_frames", "strokes" };
	bool ok = true;

	for (size_t list = 0; list < sizeof(lists) / sizeof(*lists); list++) {
		const json_t *rows = json_object_get(root, lists[list]);

		for (size_t i = 0; ok && i < json_array_size(rows); i++) {
			const json_t *row = json_array_get(rows, i);

			ok = list ? read_result(run, row, "")
				  : read_result(run, row, "batch") &&
					     read_result(run, row, "single");
		}
	}
	return ok && (run->count || report_at(run->name, 0, "it has no workloads"));
}

bool run_load(struct run *run, const char *path)
{
	json_t *root = read_file(path);

	run->name = path;

	const bool loaded = root && read_facts(run, root) && read_results(run, root);

	json_decref(root);
	return loaded;
}

#else

bool run_load(struct run *run, const char *path)
{
	(void)run;
	return report("cannot read %s: that needs Jansson, which this fbline was built without",
		      path);
}

#endif
