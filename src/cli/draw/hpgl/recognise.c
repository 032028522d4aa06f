/*
 * Nearly one pair of letters in six is a command, so ordinary words often contain some. A plot is
 * recognised by a series of properly terminated commands with almost nothing else among them.
 */
#include <string.h>
#include <sys/param.h>

#include "cli/draw/hpgl/plotter.h"

#define MAX_LEAD_IN 24
#define ENOUGH_COMMANDS 12
#define COMMANDS_PER_FAULT 4

struct evidence {
	size_t known;	   /* commands */
	size_t terminated; /* known commands with an HP-GL terminator */
	size_t numbered;   /* known commands with numbers */
	size_t unknown;	   /* unknown commands with a terminator or numbers */
	size_t faults;
	uint8_t terminator;
};

/* Any text can pass for a label, so one that spans lines is a fault until a plot is likely. */
static void weigh_text(struct hpgl_scanner *scanner, unsigned traits, struct evidence *evidence)
{
	bool is_label = traits & HPGL_TEXT;
	struct hpgl_text text = hpgl_scan_text(scanner, is_label ? evidence->terminator : ';');
	size_t size = (size_t)(text.end - text.at);
	bool likely = evidence->terminated || evidence->numbered || scanner->wrapped;

	if (!likely && (memchr(text.at, '\n', size) || memchr(text.at, '\r', size))) {
		evidence->faults++;
	} else if (!scanner->cut_off) {
		evidence->known++;
		evidence->terminated += is_label || (*text.at && strchr("<=7:>", *text.at));
	}
}

static void weigh_command(struct hpgl_scanner *scanner, struct evidence *evidence)
{
	const struct hpgl_command *command = hpgl_find_command(scanner->name);

	if (command && command->traits & (HPGL_TEXT | HPGL_ENCODED)) {
		weigh_text(scanner, command->traits, evidence);
		return;
	}
	if (command && command->run == hpgl_define_terminator)
		evidence->terminator = hpgl_scan_character(scanner, ASCII_ETX);
	if (command && command->run == hpgl_symbol_mode)
		hpgl_scan_character(scanner, 0);
	hpgl_scan_skip_parameters(scanner);

	bool terminated = *scanner->at == ';';

	if (command) {
		evidence->known++;
		evidence->terminated += terminated;
		evidence->numbered += scanner->number_count > 0;
	} else if (terminated || scanner->number_count) {
		evidence->unknown++;
	} else {
		evidence->faults++;
	}
}

static bool is_convincing(const struct evidence *evidence, bool wrapped)
{
	return (evidence->terminated || evidence->numbered >= 3 || (wrapped && evidence->known)) &&
	       evidence->known > evidence->unknown &&
	       evidence->known >= evidence->faults * COMMANDS_PER_FAULT;
}

static bool is_hopeless(const struct evidence *evidence, bool wrapped)
{
	if (!evidence->terminated && !wrapped)
		return evidence->faults || evidence->unknown > evidence->known;
	return evidence->faults > 8 + evidence->known / COMMANDS_PER_FAULT;
}

static enum hpgl_verdict weigh(const uint8_t *head, size_t size, bool at_end)
{
	struct evidence evidence = { .terminator = ASCII_ETX };
	struct hpgl_scanner scanner;
	enum hpgl_token token;

	hpgl_scan_init(&scanner, head, size);
	while ((token = hpgl_scan_token(&scanner)) != HPGL_TOKEN_END) {
		struct evidence before = evidence;

		if (token == HPGL_TOKEN_COMMAND)
			weigh_command(&scanner, &evidence);
		evidence.faults += token == HPGL_TOKEN_JUNK && !scanner.cut_off;

		/* What comes next may finish this token, unless its line has ended. */
		if (scanner.at == scanner.end && !at_end)
			return is_hopeless(head[size - 1] == '\n' ? &evidence : &before,
					   scanner.wrapped)
				       ? HPGL_NO
				       : HPGL_NEED_MORE;
		if (is_hopeless(&evidence, scanner.wrapped))
			return HPGL_NO;
		if (evidence.known >= ENOUGH_COMMANDS && is_convincing(&evidence, scanner.wrapped))
			return HPGL_YES;
	}
	if (!at_end)
		return HPGL_NEED_MORE;
	return is_convincing(&evidence, scanner.wrapped) ? HPGL_YES : HPGL_NO;
}

enum hpgl_verdict hpgl_recognise(const void *head, size_t size, bool at_end)
{
	uint8_t bytes[HPGL_HEAD_SIZE + 1] = "";

	at_end |= size >= HPGL_HEAD_SIZE;
	size = MIN(size, HPGL_HEAD_SIZE);
	memcpy(bytes, head, size);

	enum hpgl_verdict verdict = weigh(bytes, size, at_end);

	if (verdict != HPGL_NO)
		return verdict;

	/* A capture may start with an instrument's prompt, or in the middle of a command. */
	for (size_t i = 0; i < MAX_LEAD_IN; i++) {
		if (i == size)
			return at_end ? HPGL_NO : HPGL_NEED_MORE;
		if (bytes[i] && strchr("# \t\r\n", bytes[i]))
			break;
		if (bytes[i] == ';')
			return weigh(bytes + i + 1, size - i - 1, at_end);
	}
	return HPGL_NO;
}

size_t hpgl_find_start(const void *data, size_t size)
{
	const uint8_t *bytes = data;

	for (size_t start = 0; start < size && start < HPGL_HEAD_SIZE;) {
		if (hpgl_recognise(bytes + start, size - start, true) == HPGL_YES)
			return start;

		const uint8_t *newline = memchr(bytes + start, '\n', size - start);

		/* A line with a semicolon may hold commands, so it is left to the reader. */
		if (!newline || memchr(bytes + start, ';', (size_t)(newline - bytes) - start))
			break;
		start = (size_t)(newline + 1 - bytes);
	}
	return 0;
}
