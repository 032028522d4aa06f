/* fbline draw: scenes, HP-GL plots and PNG pictures. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/image.h"
#include "cli/common/report.h"
#include "cli/common/signals.h"
#include "cli/draw/player.h"
#include "cli/trace/classic/algorithm.h"

struct draw_settings {
	struct options options;
	struct source *sources; /* files and -e, in the order given */
	size_t source_count, file_count;
	uint64_t inline_rows;
	enum language language;
	size_t page;
	bool follows, keeps_going, shows_latest;
	const char *font_path;
	struct font font;
	struct scene_image *images;
	size_t image_count;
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
		[LANGUAGE_PNG] = "png",
	};

	for (enum language language = LANGUAGE_AUTO; language <= LANGUAGE_PNG; language++) {
		if (!strcasecmp(value, names[language])) {
			((struct draw_settings *)context)->language = language;
			return NULL;
		}
	}
	return "auto, scene, hpgl or png";
}

static const char *set_page(void *context, const char *value)
{
	int64_t page;

	if (!option_integer(value, 1, INT32_MAX, &page))
		return "a page number, from 1";
	((struct draw_settings *)context)->page = (size_t)page;
	return NULL;
}

static const char *add_image(void *context, const char *value)
{
	struct draw_settings *settings = context;
	const size_t length = strcspn(value, "=");

	if (!length || !value[length] || !value[length + 1])
		return "NAME=FILE, such as logo=logo.png";
	for (size_t i = 0; i < settings->image_count; i++)
		if (!strncasecmp(settings->images[i].name, value, length + 1))
			return "a name that no other image has";
	settings->images[settings->image_count++].name = value;
	return NULL;
}

static const char *set_font(void *context, const char *value)
{
	((struct draw_settings *)context)->font_path = value;
	return NULL;
}

DEFINE_FLAG(set_follow, struct draw_settings, follows)
DEFINE_FLAG(set_latest, struct draw_settings, shows_latest)
DEFINE_FLAG(set_keep_going, struct draw_settings, keeps_going)

static bool load_font_and_images(struct draw_settings *settings)
{
	for (size_t i = 0; i < settings->image_count; i++) {
		const char *path = strchr(settings->images[i].name, '=') + 1;

		if (!claim_input(path) || !picture_load(&settings->images[i].picture, path))
			return false;
	}
	return font_open(&settings->font, settings->font_path);
}

/* Marks the last source that is a FIFO. */
static bool find_fifo(const struct draw_settings *settings)
{
	for (size_t i = settings->source_count; i-- > 0;) {
		struct source *source = &settings->sources[i];

		source->follows =
			!source->text && strcmp(source->name, "-") != 0 && is_fifo(source->name);
		if (source->follows)
			return true;
	}
	return false;
}

/* A mistyped name should not cost a change of video mode. */
static bool is_readable(const struct source *source)
{
	return source->text || !strcmp(source->name, "-") || !access(source->name, R_OK) ||
	       report_at(source->name, 0, "%s", strerror(errno));
}

/* The one input that -o may replace is a PNG, and the player checks that it keeps its size. */
static bool guard_output(struct source *source, const struct draw_settings *settings)
{
	const char *output = settings->options.output;
	const bool is_stdin = !strcmp(source->name, "-");

	if (source->text)
		return true;
	source->must_draw = (output || settings->options.frames) &&
			    (settings->source_count == 1 || is_stdin || is_fifo(source->name));
	source->is_replaced = output && !is_stdin && image_name_is_png(output) &&
			      is_claimed_as(source->name, ROLE_OUTPUT);
	return source->is_replaced || claim_input(source->name);
}

static enum exit_status draw(struct draw_settings *settings)
{
	add_files_so_far(settings);
	if (!settings->source_count)
		settings->sources[settings->source_count++].name = "-";
	for (size_t i = 0; i < settings->source_count; i++) {
		settings->sources[i].language = settings->language;
		settings->sources[i].page = settings->page;
		if (!is_readable(&settings->sources[i]) ||
		    !guard_output(&settings->sources[i], settings))
			return EXIT_FAILED;
	}
	if (settings->follows && !find_fifo(settings))
		return usage_error(&draw_command,
				   "--follow needs a FIFO among the files: see mkfifo");
	if (!load_font_and_images(settings))
		return EXIT_FAILED;
	if (!strcmp(settings->sources[0].name, "-"))
		screen_await_pipe(&settings->options, STDIN_FILENO);

	struct screen *screen = screen_open(&settings->options);

	if (!screen)
		return EXIT_FAILED;
	/* Offscreen too, a signal is the usual end of a FIFO, and must leave the picture saved. */
	if (settings->follows && !screen_is_live(screen) && !signals_catch())
		return screen_close(screen, EXIT_FAILED);

	const struct algorithm *algorithm = settings->options.algorithm;
	uint64_t faults = 0;
	const struct playback playback = {
		.canvas = screen_canvas(screen),
		.screen = screen,
		.refuses_far_lines = algorithm && algorithm->base.limit,
		.shows_latest = settings->shows_latest,
		.font = &settings->font,
		.images = settings->images,
		.image_count = settings->image_count,
		.faults = settings->keeps_going ? &faults : NULL,
	};
	const bool played = play(&playback, settings->sources, settings->source_count);
	const enum exit_status status = screen_close(screen, played ? EXIT_DONE : EXIT_FAILED);

	return faults ? EXIT_FAILED : status;
}

static enum exit_status run_draw(int argc, char **argv)
{
	struct draw_settings settings = {
		.sources = calloc((size_t)argc, sizeof(*settings.sources)),
		.images = calloc((size_t)argc, sizeof(*settings.images)),
	};
	enum exit_status status = EXIT_FAILED;

	if (settings.sources && settings.images) {
		options_parse(&draw_command, argc, argv, &settings.options, &settings);
		status = draw(&settings);
		for (size_t i = 0; i < settings.image_count; i++)
			picture_finish(&settings.images[i].picture);
	} else {
		report_no_memory();
	}
	font_close(&settings.font);
	free(settings.images);
	free(settings.sources);
	return status;
}

static const struct option_spec specs[] = {
	{ "execute", 'e', "COMMAND", "run a scene command; may be repeated", add_commands },
	{ "input", 0, "LANGUAGE", "of the files: auto, scene, hpgl or png", set_language },
	{ "page", 0, "NUMBER", "the page of an HP-GL plot, from 1", set_page },
	{ "image", 0, "NAME=FILE", "offer a PNG to the command image; may be repeated", add_image },
	{ "font", 0, "FILE", "a TrueType or OpenType font for the command text", set_font },
	{ "follow", 0, NULL, "read a FIFO from one writer after another", set_follow },
	{ "latest", 0, NULL, "do not wait to show a frame that a later one replaces", set_latest },
	{ "keep-going", 0, NULL, "report a bad row and carry on; the status is then 1",
	  set_keep_going },
	{ 0 },
};

const struct command draw_command = {
	.name = "draw",
	.operands = "[FILE|-]...",
	.summary = "Draw scenes, HP-GL plots and PNG pictures.\n"
		   "Files and -e run in the order given. With neither, it reads standard input.",
	.examples = "fbline draw -e 'color orange' -e 'line 0 0 799 599' --hold 5\n"
		    "fbline draw scene.fbl --size 320x240 --format RGB565 -o scene.png\n"
		    "seq 0 10 790 | awk '{ print $1, 0, 799 - $1, 599 }' | fbline draw\n"
		    "fbline draw scope.plt --page 2\n"
		    "fbline draw logo.png --follow --keep-going /run/splash.fifo\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD | OPTIONS_LINES | OPTIONS_THREADS,
	.specs = specs,
	.run = run_draw,
};
