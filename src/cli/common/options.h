/* The command line: subcommands, their own options and those that they share. */
#ifndef FBL_CLI_COMMON_OPTIONS_H
#define FBL_CLI_COMMON_OPTIONS_H

#include <fbline/fbline.h>

#define MAX_HOLD_MS INT64_C(1000000000000)

enum exit_status {
	EXIT_DONE = 0,
	EXIT_FAILED = 1,
	EXIT_USAGE = 2,
	EXIT_UNCLEAR = 3, /* `bench` cannot judge */
};

enum terminal_use {
	TERMINAL_NONE,
	TERMINAL_CANVAS,  /* --target term: the terminal shows a canvas in memory */
	TERMINAL_STREAM,  /* the command gives it pictures itself */
	TERMINAL_PROGRAM, /* the same, from a child that has the keys; the picture ends with it */
};

/* Groups of shared options that a subcommand may take. */
enum option_group {
	OPTIONS_TARGET = 1 << 0,  /* --target, --connector, --size, --format, --rotate */
	OPTIONS_PICTURE = 1 << 1, /* -o */
	OPTIONS_HOLD = 1 << 2,	  /* --hold, --keep, --persist, --frames */
	OPTIONS_LINES = 1 << 3,	  /* --ties, --algorithm */
	OPTIONS_THREADS = 1 << 4,
	OPTIONS_CHECKSUM = 1 << 5,
	OPTIONS_OUTPUT = OPTIONS_PICTURE | OPTIONS_CHECKSUM,
};

struct options {
	/* Its kind is memory too for term, and for any output without --target. */
	struct fbl_display_config display;
	enum terminal_use terminal;
	bool target_given;
	const char *output, *frames; /* or NULL */
	bool checksum;
	int64_t hold_ms; /* -1 if not given */
	bool keep, persist;
	bool needs_one_display; /* set by a command that measures it: --persist then only waits */
	bool runs_unseen;	/* waits and flips return while the console is switched away */
	bool may_pause;		/* Space pauses instead of ending the run; see screen_is_paused() */
	enum fbl_ties ties;
	const struct algorithm *algorithm; /* NULL for `auto` */
	int64_t threads;		   /* 1 if not given */
	char **operands;		   /* they end with NULL */
	size_t operand_count;
	bool has_only_late_operands; /* there is a --, and no operand before it */
};

/* An option, and the one place that it sets. A table of them ends with a row of zeros. */
struct option_spec {
	const char *name;  /* without the dashes */
	const char *value; /* its name in --help, or NULL for a flag */
	const char *help;
	char letter;
	enum option_group group; /* of a shared one */

	bool *flag;
	const char **text; /* may be empty, unless something else is `expected` */
	unsigned *choice;  /* an enum, set to the place of the value among `choices` */
	const char *choices;
	int64_t *integer, *thousandths, least, most;
	const char *expected; /* in place of a wrong value; for a number, its range by default */
	const char *(*apply)(const char *value); /* returns NULL, or what was expected */
};

struct command {
	const char *name;
	const char *operands; /* for the usage line; NULL refuses any */
	const char *summary;
	const char *examples;			/* one a line, not indented */
	unsigned groups;			/* of enum option_group */
	const struct option_spec *specs;	/* or NULL; each hides a shared one of its name */
	void (*note_operand)(const char *word); /* or NULL; called in order with each `apply` */
	enum exit_status (*run)(struct options *options);
};

/* shared_options.c: the options of the groups, and what they set. */
extern const struct option_spec shared_specs[];
extern struct options shared_options;

/* Reads the words, which end with NULL, and runs the command. A negative number is an operand. */
enum exit_status command_run(const struct command *command, char **words);

/* Prints the message with a pointer to --help, and returns EXIT_USAGE. */
enum exit_status usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A whole number from `least` to `most`, and nothing else. */
bool option_integer(const char *value, int64_t least, int64_t most, int64_t *out);

/* The place of a word, in any case, in a list such as "copy|xor"; or -1. */
int find_word(const char *word, const char *list);

/* Each returns NULL, or what was expected. */
const char *parse_size(const char *text, int32_t *width, int32_t *height);
const char *parse_format(const char *text, uint32_t *format);

/* For --filter: whether the name holds the text or matches it as a glob. NULL selects all. */
bool filter_selects(const char *filter, const char *name);

#endif
