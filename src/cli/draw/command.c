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
#include "util/array.h"

static struct {
	ARRAY_OF(struct source) sources; /* files and -e, in the order given */
	ARRAY_OF(struct scene_image) images;
	bool out_of_memory;
	enum language language;
	int64_t page;
	bool follows, keeps_going, shows_latest;
	const char *font_path;
	struct font font;
} given;

static void add_file(const char *name)
{
	given.out_of_memory |= !array_push(&given.sources, (struct source){ .name = name });
}

static const char *add_commands(const char *value)
{
	static uint64_t rows;
	const struct source source = { .name = "-e", .text = value, .rows_before = rows++ };

	given.out_of_memory |= !array_push(&given.sources, source);
	for (; *value; value++)
		rows += *value == '\n';
	return NULL;
}

static const char *add_image(const char *value)
{
	const size_t length = strcspn(value, "=");

	if (!length || !value[length] || !value[length + 1])
		return "NAME=FILE, such as logo=logo.png";
	for (size_t i = 0; i < given.images.count; i++)
		if (!strncasecmp(given.images.items[i].name, value, length + 1))
			return "a name that no other image has";
	given.out_of_memory |= !array_push(&given.images, (struct scene_image){ .name = value });
	return NULL;
}

static bool load_font_and_images(void)
{
	for (size_t i = 0; i < given.images.count; i++) {
		const char *path = strchr(given.images.items[i].name, '=') + 1;

		if (!claim_input(path) || !picture_load(&given.images.items[i].picture, path))
			return false;
	}
	return font_open(&given.font, given.font_path);
}

/* Marks the last source that is a FIFO. */
static bool find_fifo(void)
{
	for (size_t i = given.sources.count; i-- > 0;) {
		struct source *source = &given.sources.items[i];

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
static bool guard_output(struct source *source, const struct options *options)
{
	const char *output = options->output;
	const bool is_stdin = !strcmp(source->name, "-");

	if (source->text)
		return true;
	source->must_draw = (output || options->frames) &&
			    (given.sources.count == 1 || is_stdin || is_fifo(source->name));
	source->is_replaced = output && !is_stdin && image_name_is_png(output) &&
			      is_claimed_as(source->name, ROLE_OUTPUT);
	return source->is_replaced || claim_input(source->name);
}

static enum exit_status draw(const struct options *options)
{
	if (!given.sources.count)
		add_file("-");
	if (given.out_of_memory) {
		report_no_memory();
		return EXIT_FAILED;
	}
	for (size_t i = 0; i < given.sources.count; i++) {
		given.sources.items[i].language = given.language;
		given.sources.items[i].page = (size_t)given.page;
		if (!is_readable(&given.sources.items[i]) ||
		    !guard_output(&given.sources.items[i], options))
			return EXIT_FAILED;
	}
	if (given.follows && !find_fifo())
		return usage_error("--follow needs a FIFO among the files: see mkfifo");
	if (!load_font_and_images())
		return EXIT_FAILED;
	if (!strcmp(given.sources.items[0].name, "-"))
		screen_await_pipe(options, STDIN_FILENO);

	struct screen *screen = screen_open(options);

	if (!screen)
		return EXIT_FAILED;
	/* Offscreen too, a signal is the usual end of a FIFO, and must leave the picture saved. */
	if (given.follows && !screen_is_live(screen) && !signals_catch())
		return screen_close(screen, EXIT_FAILED);

	const struct algorithm *algorithm = options->algorithm;
	uint64_t faults = 0;
	const struct playback playback = {
		.canvas = screen_canvas(screen),
		.screen = screen,
		.shows_latest = given.shows_latest,
		.host = { .images = given.images.items,
			  .image_count = given.images.count,
			  .font = &given.font,
			  .draws_singly = algorithm && algorithm->base.limit },
		.faults = given.keeps_going ? &faults : NULL,
	};
	const bool played = play(&playback, given.sources.items, given.sources.count);
	const enum exit_status status = screen_close(screen, played ? EXIT_DONE : EXIT_FAILED);

	return faults ? EXIT_FAILED : status;
}

static enum exit_status run_draw(struct options *options)
{
	const enum exit_status status = draw(options);

	for (size_t i = 0; i < given.images.count; i++)
		picture_finish(&given.images.items[i].picture);
	font_close(&given.font);
	free(given.images.items);
	free(given.sources.items);
	return status;
}

static const struct option_spec specs[] = {
	{ "execute", "COMMAND", "run a scene command; may be repeated", 'e',
	  .apply = add_commands },
	{ "input", "LANGUAGE", "of the files: auto, scene, hpgl or png", .choice = &given.language,
	  .choices = "auto|scene|hpgl|png", .expected = "auto, scene, hpgl or png" },
	{ "page", "NUMBER", "the page of an HP-GL plot, from 1", .integer = &given.page, .least = 1,
	  .most = INT32_MAX },
	{ "image", "NAME=FILE", "offer a PNG to the command image; may be repeated",
	  .apply = add_image },
	{ "font", "FILE", "a TrueType or OpenType font for the command text",
	  .text = &given.font_path },
	{ "follow", NULL, "read a FIFO from one writer after another", .flag = &given.follows },
	{ "latest", NULL, "do not wait to show a frame that a later one replaces",
	  .flag = &given.shows_latest },
	{ "keep-going", NULL, "report a bad row and carry on; the status is then 1",
	  .flag = &given.keeps_going },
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
	.note_operand = add_file,
	.run = run_draw,
};
