/* Runs a plot's commands, keeps the requested page, and reports errors and warnings. */
#include <errno.h>

#include "cli/draw/hpgl/plotter.h"

/* The recording budget. A few bytes of input can record a whole arc, letter or reused polygon. */
#define BASE_BUDGET ((uint64_t)16 << 20)
#define BUDGET_PER_BYTE 256

#define LETTERS 26

struct unknown {
	char name[3];
	size_t line;
	const size_t *uses;
};

struct reading {
	struct hpgl_plotter plotter;
	size_t title_size;
	size_t known_count, unknown_count;
	size_t unknown_uses[LETTERS][LETTERS];
	struct unknown unknown[LETTERS * LETTERS]; /* in order of first use */
	size_t unknown_names;
};

static void count_unknown(struct reading *reading, const char *name, size_t line)
{
	size_t *uses = &reading->unknown_uses[name[0] - 'A'][name[1] - 'A'];

	if (!(*uses)++)
		reading->unknown[reading->unknown_names++] =
			(struct unknown){ { name[0], name[1] }, line, uses };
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
		count_unknown(reading, scanner->name, scanner->line);
	plotter->traits = traits;
	if (traits & (HPGL_TEXT | HPGL_ENCODED))
		scanner->text = hpgl_scan_text(
			scanner, traits & HPGL_TEXT ? plotter->lettering.terminator : ';');
	if (traits & HPGL_TEXT && plotter->lettering.print_terminator)
		scanner->text.end = scanner->at;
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

	hpgl_scan_init(&plotter->scanner, data, size);
	if (size > HPGL_MAX_SIZE)
		hpgl_fail(plotter, EFBIG, "the plot is past the limit of %zu MiB",
			  HPGL_MAX_SIZE >> 20);
	reading->title_size = hpgl_find_start(data, size);
	if (reading->title_size)
		plotter->scanner.at = (const uint8_t *)data + reading->title_size;
	hpgl_reset(plotter);
	while (!plotter->error && (token = hpgl_scan_token(&plotter->scanner)) != HPGL_TOKEN_END) {
		if (token == HPGL_TOKEN_COMMAND)
			run_command(reading);
		if (token == HPGL_TOKEN_TEXT)
			hpgl_label(plotter);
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
	else if (plotter->wanted_page > pages)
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

		hpgl_report(plotter, 0, unknown->line, "unknown command %s skipped (%zu time%s)",
			    unknown->name, *unknown->uses, *unknown->uses == 1 ? "" : "s");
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

int hpgl_read(struct hpgl_page *page, const void *data, size_t size, size_t number,
	      const struct hpgl_reporter *reporter)
{
	struct reading reading = { .plotter = {
					   .reporter = reporter,
					   .budget = BASE_BUDGET + (uint64_t)size * BUDGET_PER_BYTE,
					   .page.bounds = BOX_EMPTY,
					   .kept = page,
					   .wanted_page = number ? number : 1,
				   } };
	struct hpgl_plotter *plotter = &reading.plotter;

	*page = plotter->page;
	run_plot(&reading, data, size);

	/* Cutters have one tool, and some of their files call it pen 0. */
	if (!plotter->error && !plotter->page_count && plotter->pen_0_used) {
		reading = (struct reading){ .plotter = *plotter };
		plotter->pen_0_draws = true;
		run_plot(&reading, data, size);
	}
	check_result(&reading);
	give_warnings(&reading, number != 0);
	page->source_size = size;
	page->page_count = plotter->page_count;
	page->is_cut_off = plotter->scanner.cut_off;
	hpgl_page_finish(&plotter->page);
	free(plotter->polygon.vertices.items);
	free(plotter->glyph.items);
	return plotter->error;
}
