/* fbline draw: scenes and HP-GL plots. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/classic/algorithm.h"
#include "cli/commands/draw/player.h"
#include "cli/common/report.h"

struct draw_settings {
	struct options options;
	struct source *sources; /* files and -e, in the order given */
	size_t source_count, file_count;
	uint64_t inline_rows;
	enum language language;
	size_t page;
};

extern const struct command draw_command;

static void add_files_so_far(struct draw_settings *settings)
{
	while (settings->file_count < settings->options.operand_count)
		settings->sources[settings->source_count++].name =
			settings->options.operands[settings->file_count++];
}

static const char *add_commands(void *context, const char *value)
{
	struct draw_settings *settings = context;

	add_files_so_far(settings);
	settings->sources[settings->source_count++] = (struct source){
		.name = "-e", .text = value, .rows_before = settings->inline_rows
	};
	settings->inline_rows++;
	for (; *value; value++)
		settings->inline_rows += *value == '\n';
	return NULL;
}

static const char *set_language(void *context, const char *value)
{
	static const char *const names[] = {
		[LANGUAGE_AUTO] = "auto",
		[LANGUAGE_SCENE] = "scene",
		[LANGUAGE_HPGL] = "hpgl",
	};

	for (enum language language = LANGUAGE_AUTO; language <= LANGUAGE_HPGL; language++) {
		if (!strcasecmp(value, names[language])) {
			((struct draw_settings *)context)->language = language;
			return NULL;
		}
	}
	return "auto, scene or hpgl";
}

static const char *set_page(void *context, const char *value)
{
	int64_t page;

	if (!option_integer(value, 1, INT32_MAX, &page))
		return "a page number, from 1";
	((struct draw_settings *)context)->page = (size_t)page;
	return NULL;
}

/* A mistyped name should not cost a change of video mode. */
static bool is_readable(const struct source *source)
{
	return source->text || !strcmp(source->name, "-") || !access(source->name, R_OK) ||
	       report_at(source->name, 0, "%s", strerror(errno));
}

static enum exit_status draw(struct draw_settings *settings)
{
	add_files_so_far(settings);
	if (!settings->source_count)
		settings->sources[settings->source_count++].name = "-";
	for (size_t i = 0; i < settings->source_count; i++) {
		settings->sources[i].language = settings->language;
		settings->sources[i].page = settings->page;
		if (!is_readable(&settings->sources[i]))
			return EXIT_FAILED;
	}

	if (!strcmp(settings->sources[0].name, "-"))
		screen_await_pipe(&settings->options, STDIN_FILENO);

	struct screen *screen = screen_open(&settings->options);

	if (!screen)
		return EXIT_FAILED;

	const struct algorithm *algorithm = settings->options.algorithm;
	const struct playback playback = {
		.canvas = screen_canvas(screen),
		.screen = screen,
		.refuses_far_lines = algorithm && algorithm->base.limit,
	};
	const bool played = play(&playback, settings->sources, settings->source_count);

	return screen_close(screen, played ? EXIT_DONE : EXIT_FAILED);
}

static enum exit_status run_draw(int argc, char **argv)
{
	struct draw_settings settings = { .sources = calloc((size_t)argc, sizeof(struct source)) };

	if (!settings.sources) {
		report_no_memory();
		return EXIT_FAILED;
	}
	options_parse(&draw_command, argc, argv, &settings.options, &settings);

	const enum exit_status status = draw(&settings);

	free(settings.sources);
	return status;
}

static const struct option_spec specs[] = {
	{ "execute", 'e', "COMMAND", "run a scene command; may be repeated", add_commands },
	{ "input", 0, "LANGUAGE", "of the files: auto, scene or hpgl", set_language },
	{ "page", 0, "NUMBER", "the page of an HP-GL plot, from 1", set_page },
	{ 0 },
};

const struct command draw_command = {
	.name = "draw",
	.operands = "[FILE|-]...",
	.summary = "Draw scenes and HP-GL plots.\n"
		   "Files and -e run in the order given. With neither, it reads standard input.",
	.examples = "fbline draw -e 'color orange' -e 'line 0 0 799 599' --hold 5\n"
		    "fbline draw scene.fbl --size 320x240 --format RGB565 -o scene.png\n"
		    "seq 0 10 790 | awk '{ print $1, 0, 799 - $1, 599 }' | fbline draw\n"
		    "fbline draw scope.plt --page 2\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD | OPTIONS_LINES | OPTIONS_THREADS,
	.specs = specs,
	.run = run_draw,
};
