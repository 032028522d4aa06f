/* Runs a plot's commands, keeps the requested page, and reports errors and warnings. */
#include <errno.h>

#include "cli/draw/hpgl/plotter.h"

/* The recording budget. A few bytes of input can record a whole arc, letter or reused polygon. */
#define BASE_BUDGET ((uint64_t)16 << 20)
#define BUDGET_PER_BYTE 256

#define LETTERS 26
#define MAX_UNKNOWN_NAMES 16 /* that get a warning each */

struct unknown {
	char name[3];
	size_t line, count;
};

struct reading {
	struct hpgl_plotter plotter;
	size_t title_size;
	size_t known_count, unknown_count;
	struct unknown unknown[LETTERS * LETTERS]; /* in order of first use */
	size_t unknown_names;
	uint16_t unknown_place[LETTERS * LETTERS]; /* by name; one more than the index */
};

static void count_unknown(struct reading *reading)
{
	const struct hpgl_scanner *scanner = &reading->plotter.scanner;
	const char *name = scanner->name;
	uint16_t *place = &reading->unknown_place[(name[0] - 'A') * LETTERS + name[1] - 'A'];

	if (!*place) {
		reading->unknown[reading->unknown_names++] =
			(struct unknown){ .name = { name[0], name[1] }, .line = scanner->line };
		*place = (uint16_t)reading->unknown_names;
	}
	reading->unknown[*place - 1].count++;
	reading->unknown_count++;
}

static void run_command(struct reading *reading)
{
	struct hpgl_plotter *plotter = &reading->plotter;
	struct hpgl_scanner *scanner = &plotter->scanner;
	const struct hpgl_command *command = hpgl_find_command(scanner->name);
	unsigned traits = command ? command->traits : HPGL_MAY_END;

	if (command)
		reading->known_count++;
	else
		count_unknown(reading);
	plotter->traits = traits;
	if (command && command->run)
		command->run(plotter);
	if (traits & HPGL_RESTYLES)
		plotter->style_recorded = false;
	if (traits & (HPGL_TEXT | HPGL_ENCODED))
		return;
	hpgl_scan_skip_parameters(scanner);
	if (scanner->at == scanner->end && scanner->end[-1] > ' ' && !(traits & HPGL_MAY_END))
		scanner->cut_off = true;
}

/* The letters of a title would pass for commands, and LB among them would swallow the plot. */
static void run_plot(struct reading *reading, const void *data, size_t size)
{
	struct hpgl_plotter *plotter = &reading->plotter;
	enum hpgl_token token;

	reading->title_size = hpgl_find_start(data, size);
	hpgl_scan_init(&plotter->scanner, data, size);
	if (reading->title_size)
		plotter->scanner.at = (const uint8_t *)data + reading->title_size;
	hpgl_reset(plotter);
	while (!plotter->error && (token = hpgl_scan_token(&plotter->scanner)) != HPGL_TOKEN_END) {
		if (token == HPGL_TOKEN_COMMAND)
			run_command(reading);
		if (token == HPGL_TOKEN_TEXT)
			hpgl_draw_text(plotter, plotter->scanner.text);
		if (token == HPGL_TOKEN_EJECT || token == HPGL_TOKEN_RESET)
			hpgl_eject(plotter);
		if (token == HPGL_TOKEN_RESET)
			hpgl_reset(plotter);
	}
	plotter->scanner.cut_off |= plotter->polygon.recording;
	hpgl_eject(plotter);
}

static void check_result(struct reading *reading)
{
	struct hpgl_plotter *plotter = &reading->plotter;
	size_t pages = plotter->page_count;

	/* Random text contains some valid commands, but more unknown ones. */
	if (reading->known_count <= reading->unknown_count)
		hpgl_report(plotter, EINVAL, 1, "not an HP-GL plot");
	else if (!pages)
		hpgl_fail(plotter, EINVAL, "the plot %s",
			  plotter->scanner.cut_off ? "is cut off before it draws anything"
						   : "draws nothing");
	else if (!plotter->kept)
		hpgl_fail(plotter, EINVAL, "there is no page %zu: the plot has %zu page%s",
			  plotter->wanted_page, pages, pages == 1 ? "" : "s");
}

static void give_warnings(struct reading *reading, bool page_given)
{
	struct hpgl_plotter *plotter = &reading->plotter;

	if (reading->title_size)
		hpgl_report(plotter, 0, 1, "the text before the plot is not shown");
	for (size_t i = 0; i < reading->unknown_names; i++) {
		const struct unknown *unknown = &reading->unknown[i];

		if (i == MAX_UNKNOWN_NAMES) {
			hpgl_report(plotter, 0, unknown->line,
				    "%zu more kinds of unknown command skipped",
				    reading->unknown_names - i);
			break;
		}
		hpgl_report(plotter, 0, unknown->line, "unknown command %s skipped (%zu time%s)",
			    unknown->name, unknown->count, unknown->count == 1 ? "" : "s");
	}
	if (plotter->doubtful_line)
		hpgl_report(
			plotter, 0, plotter->doubtful_line,
			"a label has characters of set %d that fbline does not know or cannot draw",
			plotter->doubtful_set);
	if (plotter->scanner.dropped_pcl)
		hpgl_report(plotter, 0, 1, "PCL text or pictures outside the plot are not shown");
	if (plotter->scanner.cut_off)
		hpgl_report(plotter, 0, plotter->scanner.line,
			    "the plot is cut off; showing what it has");
	if (!page_given && plotter->page_count > 1)
		hpgl_report(plotter, 0, 1, "showing page 1 of %zu; --page picks another",
			    plotter->page_count);
}

int hpgl_read(struct hpgl_page **out, const void *data, size_t size, size_t number,
	      const struct hpgl_reporter *reporter)
{
	struct reading reading = { .plotter = {
					   .reporter = reporter,
					   .budget = BASE_BUDGET + (uint64_t)size * BUDGET_PER_BYTE,
					   .page = hpgl_page_create(size),
					   .wanted_page = number ? number : 1,
				   } };
	struct hpgl_plotter *plotter = &reading.plotter;

	hpgl_scan_init(&plotter->scanner, data, size);
	if (size > HPGL_MAX_SIZE)
		hpgl_fail(plotter, EFBIG, "the plot is past the limit of %zu MiB",
			  HPGL_MAX_SIZE >> 20);
	if (hpgl_allocated(plotter, plotter->page))
		run_plot(&reading, data, size);

	/* Cutters have one tool, and some of their files call it pen 0. */
	if (!plotter->error && !plotter->page_count && plotter->pen_0_used) {
		reading = (struct reading){ .plotter = *plotter };
		plotter->pen_0_draws = true;
		run_plot(&reading, data, size);
	}
	check_result(&reading);
	if (plotter->error)
		hpgl_page_destroy(plotter->kept);
	else
		give_warnings(&reading, number != 0);
	*out = plotter->error ? NULL : plotter->kept;
	if (*out)
		(*out)->plot =
			(struct hpgl_summary){ plotter->page_count, plotter->scanner.cut_off };
	hpgl_page_destroy(plotter->page);
	free(plotter->polygon.vertices.items);
	return plotter->error;
}

struct hpgl_summary hpgl_summarise(const struct hpgl_page *page)
{
	return page->plot;
}
