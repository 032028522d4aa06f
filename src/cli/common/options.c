/*
 * getopt_long() is not used: it reads -5 as an option, and it accepts abbreviations, which a new
 * option could make ambiguous.
 */
#include "cli/common/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/frames.h"
#include "cli/common/image.h"
#include "cli/common/report.h"
#include "cli/common/shared_options.h"

#define HELP_COLUMN 27

struct parser {
	const struct command *command;
	char **next, **end;
	struct options *options;
	void *settings;
};

enum exit_status usage_error(const struct command *command, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report_va(format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try 'fbline %s%s--help'.\n", command ? command->name : "",
		command ? " " : "");
	return EXIT_USAGE;
}

enum exit_status finish_output(enum exit_status status)
{
	return check_output() || status != EXIT_DONE ? status : EXIT_FAILED;
}

static bool takes_shared(const struct command *command, const struct shared_option *option)
{
	for (const struct option_spec *own = command->specs; own && own->name; own++)
		if (!strcmp(own->name, option->spec.name))
			return false;
	return command->groups & option->group;
}

/* The command's own options, then the shared ones that it takes. NULL past the last. */
static const struct option_spec *spec_at(const struct command *command, size_t index, bool *shared)
{
	*shared = false;
	for (const struct option_spec *spec = command->specs; spec && spec->name; spec++)
		if (!index--)
			return spec;
	*shared = true;
	for (const struct shared_option *option = shared_options; option->group; option++)
		if (takes_shared(command, option) && !index--)
			return &option->spec;
	return NULL;
}

static void print_option(const struct option_spec *spec)
{
	int column = spec->letter ? printf("  -%c, ", spec->letter) : printf("      ");

	column += printf("--%s %s", spec->name, spec->value ? spec->value : "");
	printf("%*s %s\n", column < HELP_COLUMN ? HELP_COLUMN - column : 0, "", spec->help);
}

static void print_help(const struct command *command)
{
	const struct option_spec *spec;
	bool shared;

	printf("Usage: fbline %s [OPTION]...", command->name);
	if (command->operands)
		printf(" %s", command->operands);
	printf("\n%s\n\nOptions:\n", command->summary);
	for (size_t i = 0; (spec = spec_at(command, i, &shared)); i++)
		print_option(spec);
	print_option(&(struct option_spec){ "help", 'h', NULL, "show this help", NULL });
	if (command->examples)
		puts("\nExamples:");
	for (const char *line = command->examples; line && *(line += strspn(line, " \n"));) {
		const size_t length = strcspn(line, "\n");

		printf("  %.*s\n", (int)length, line);
		line += length;
	}
}

/* `word` is the option as typed, of which the first `length` bytes are its name. */
static bool is_named(const struct option_spec *spec, const char *word, size_t length)
{
	if (word[1] != '-')
		return word[1] == spec->letter;
	return strlen(spec->name) == length - 2 && !memcmp(spec->name, word + 2, length - 2);
}

static enum exit_status take_option(struct parser *parser, const char *word)
{
	const struct command *command = parser->command;
	const bool is_long = word[1] == '-';
	const int length = is_long ? (int)strcspn(word, "=") : 2;
	const char *value = word[length] ? word + length + is_long : NULL;
	const struct option_spec *spec;
	bool shared;

	for (size_t i = 0; (spec = spec_at(command, i, &shared)); i++)
		if (is_named(spec, word, (size_t)length))
			break;
	if (!spec)
		return usage_error(command, "%s has no option '%s'", command->name, word);
	if (value && !spec->value)
		return usage_error(command, "%.*s takes no value", length, word);
	if (!value && spec->value) {
		if (parser->next == parser->end)
			return usage_error(command, "%s needs a value: %s", word, spec->value);
		value = *parser->next++;
	}

	const char *expected = spec->apply(shared ? parser->options : parser->settings, value);

	if (expected)
		return usage_error(command, "%.*s: expected %s, not '%s'", length, word, expected,
				   value ? value : "");
	return EXIT_DONE;
}

static bool is_option(const char *word)
{
	return word[0] == '-' && word[1] && !strchr(".0123456789", word[1]);
}

static enum exit_status take_words(struct parser *parser)
{
	struct options *options = parser->options;
	bool options_ended = false;

	while (parser->next < parser->end) {
		char *word = *parser->next++;

		if (options_ended || !is_option(word)) {
			if (!parser->command->operands)
				return usage_error(parser->command, "unexpected '%s'", word);
			options->operands[options->operand_count++] = word;
		} else if (!strcmp(word, "--")) {
			options_ended = true;
			options->has_only_late_operands = !options->operand_count;
		} else if (!strcmp(word, "--help") || !strcmp(word, "-h")) {
			print_help(parser->command);
			exit((int)finish_output(EXIT_DONE));
		} else if (take_option(parser, word) != EXIT_DONE) {
			return EXIT_USAGE;
		}
	}
	return EXIT_DONE;
}

void options_parse(const struct command *command, int argc, char **argv, struct options *options,
		   void *settings)
{
	struct parser parser = { command, argv + 1, argv + argc, options, settings };

	/* The operands gather at the front of argv, over words already read. */
	*options = (struct options){
		.rotation = -1,
		.hold_ms = -1,
		.threads = 1,
		.operands = argv + 1,
	};
	if (take_words(&parser) != EXIT_DONE)
		exit(EXIT_USAGE);
	if (options->terminal && !(command->groups & OPTIONS_HOLD))
		exit((int)usage_error(command, "%s cannot use --target term", command->name));
	if (options->terminal && options->keep)
		exit((int)usage_error(command, "--keep needs fbdev, not --target term"));
	if ((options->output && !image_prepare(options->output)) ||
	    (options->frames && !frames_prepare(options->frames)))
		exit(EXIT_FAILED);
	if (!options->target_given && (options->output || options->checksum || options->frames))
		options->target = TARGET_MEM;
}
