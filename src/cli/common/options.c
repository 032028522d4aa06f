/*
 * getopt_long() is not used: it reads -5 as an option, and it accepts abbreviations, which a new
 * option could make ambiguous.
 */
#include "cli/common/options.h"

#include <inttypes.h>
#include <string.h>

#include "cli/common/frames.h"
#include "cli/common/image.h"
#include "cli/common/report.h"
#include "util/decimal.h"

#define HELP_COLUMN 27

static const struct command *running;

enum exit_status usage_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report_va(format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try 'fbline %s%s--help'.\n", running ? running->name : "",
		running ? " " : "");
	return EXIT_USAGE;
}

/* Finds an option by its letter, or by the first `length` bytes of `name`. */
static const struct option_spec *find_spec(const char *name, size_t length, bool is_letter)
{
	const struct option_spec *const tables[] = { running->specs, shared_specs };

	for (size_t i = 0; i < 2; i++)
		for (const struct option_spec *spec = tables[i]; spec && spec->name; spec++)
			if ((!spec->group || spec->group & running->groups) &&
			    (is_letter ? spec->letter == *name
				       : !strncmp(spec->name, name, length) && !spec->name[length]))
				return spec;
	return NULL;
}

static void print_option(const struct option_spec *spec)
{
	int column = spec->letter ? printf("  -%c, ", spec->letter) : printf("      ");

	column += printf("--%s %s", spec->name, spec->value ? spec->value : "");
	printf("%*s %s\n", column < HELP_COLUMN ? HELP_COLUMN - column : 0, "", spec->help);
}

static enum exit_status print_help(void)
{
	printf("Usage: fbline %s [OPTION]...", running->name);
	if (running->operands)
		printf(" %s", running->operands);
	printf("\n%s\n\nOptions:\n", running->summary);
	for (const struct option_spec *spec = running->specs; spec && spec->name; spec++)
		print_option(spec);
	for (const struct option_spec *spec = shared_specs; spec->name; spec++)
		if (find_spec(spec->name, strlen(spec->name), false) == spec)
			print_option(spec);
	print_option(&(struct option_spec){ "help", .help = "show this help", .letter = 'h' });
	puts("\nExamples:");
	for (const char *line = running->examples; *line; line = strchr(line, '\n') + 1)
		printf("  %.*s\n", (int)strcspn(line, "\n"), line);
	return EXIT_DONE;
}

/* Returns NULL, or what was expected. */
static const char *store(const struct option_spec *spec, const char *value)
{
	static char range[80];

	if (spec->apply)
		return spec->apply(value);
	if (spec->text) {
		*spec->text = value;
		return *value ? NULL : spec->expected;
	}
	if (spec->choice) {
		*spec->choice = (unsigned)find_word(value, spec->choices);
		return (int)*spec->choice < 0 ? spec->expected : NULL;
	}
	if (spec->integer ? option_integer(value, spec->least, spec->most, spec->integer)
			  : fbl_read_thousandths(value, spec->most, spec->thousandths))
		return NULL;
	APPEND(range, "a %snumber from %" PRId64 " to %" PRId64, spec->integer ? "whole " : "",
	       spec->least, spec->integer ? spec->most : spec->most / 1000);
	return spec->expected ? spec->expected : range;
}

/* Moves `words` on to the value, if that is a word of its own. */
static enum exit_status take_option(char ***words)
{
	const char *word = **words;
	const bool is_long = word[1] == '-';
	const int length = is_long ? (int)strcspn(word, "=") : 2;
	const char *value = word[length] ? word + length + is_long : NULL;
	const struct option_spec *spec =
		find_spec(word + 1 + is_long, (size_t)length - 2, !is_long);

	if (!spec)
		return usage_error("%s has no option '%s'", running->name, word);
	if (spec->flag) {
		*spec->flag = true;
		return value ? usage_error("%.*s takes no value", length, word) : EXIT_DONE;
	}
	if (!value && !(value = *++*words))
		return usage_error("%s needs a value: %s", word, spec->value);

	const char *expected = store(spec, value);

	return expected ? usage_error("%.*s: expected %s, not '%s'", length, word, expected, value)
			: EXIT_DONE;
}

static enum exit_status run_parsed(struct options *options)
{
	if (options->terminal && !(running->groups & OPTIONS_HOLD))
		return usage_error("%s cannot use --target term", running->name);
	if (options->terminal && options->keep)
		return usage_error("--keep needs fbdev, not --target term");
	if ((options->output && !image_prepare(options->output)) ||
	    (options->frames && !frames_prepare(options->frames)))
		return EXIT_FAILED;
	if (!options->target_given && (options->output || options->checksum || options->frames))
		options->display.kind = FBL_DISPLAY_MEMORY;
	return running->run(options);
}

enum exit_status command_run(const struct command *command, char **words)
{
	struct options *options = &shared_options;
	bool options_ended = false;

	running = command;
	/* The operands gather at the front, over words already read. */
	for (options->operands = words; *words; words++) {
		char *word = *words;

		if (options_ended || *word != '-' || !word[1] || strchr(".0123456789", word[1])) {
			if (!command->operands)
				return usage_error("unexpected '%s'", word);
			if (command->note_operand)
				command->note_operand(word);
			options->operands[options->operand_count++] = word;
		} else if (!strcmp(word, "--")) {
			options_ended = true;
			options->has_only_late_operands = !options->operand_count;
		} else if (!strcmp(word, "--help") || !strcmp(word, "-h")) {
			return print_help();
		} else if (take_option(&words) != EXIT_DONE) {
			return EXIT_USAGE;
		}
	}
	options->operands[options->operand_count] = NULL;
	return run_parsed(options);
}
