/* The command line: subcommands, their own options and those that they share. */
#ifndef FBL_CLI_COMMON_OPTIONS_H
#define FBL_CLI_COMMON_OPTIONS_H

#include <fbline/fbline.h>

enum exit_status {
	EXIT_DONE = 0,
	EXIT_FAILED = 1,
	EXIT_USAGE = 2,
	EXIT_UNCLEAR = 3, /* `bench` cannot judge */
};

enum target {
	TARGET_AUTO = FBL_DISPLAY_AUTO,
	TARGET_DRM = FBL_DISPLAY_DRM,
	TARGET_FB = FBL_DISPLAY_FBDEV,
	TARGET_MEM = FBL_DISPLAY_MEMORY,
};

enum terminal_use {
	TERMINAL_NONE,
	TERMINAL_CANVAS, /* --target term: the terminal shows a canvas in memory */
	TERMINAL_STREAM, /* the command gives it pictures itself */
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
	enum target target; /* TARGET_MEM too for term, and for any output without --target */
	enum terminal_use terminal;
	bool target_given;
	const char *node;      /* the NODE of --target drm:NODE, or NULL */
	const char *connector; /* or NULL */
	int32_t width, height; /* 0 if not given */
	int32_t refresh;       /* the HZ of --size WxH@HZ, in millihertz; 0 if not given */
	uint32_t format;       /* 0 if not given */
	int32_t rotation;      /* -1 if not given */
	const char *output;    /* or NULL */
	const char *frames;    /* or NULL */
	bool checksum;
	int64_t hold_ms; /* -1 if not given */
	bool keep, persist;
	bool needs_one_display; /* set by a command that measures it: --persist then only waits */
	enum fbl_ties ties;
	const struct algorithm *algorithm; /* NULL for `auto` */
	unsigned threads;		   /* 1 if not given */
	char **operands;
	size_t operand_count;
	bool has_only_late_operands; /* there is a --, and no operand before it */
};

/* An option of one subcommand. A table of them ends with a row of zeros. */
struct option_spec {
	const char *name;  /* without the dashes */
	char letter;	   /* or 0 */
	const char *value; /* its name in --help, or NULL for a flag */
	const char *help;
	/* Returns NULL, or what was expected in place of `value`. */
	const char *(*apply)(void *settings, const char *value);
};

/* Defines the `apply` of a flag, which sets a member of its settings. */
#define DEFINE_FLAG(name, type, member)                            \
	static const char *name(void *settings, const char *value) \
	{                                                          \
		(void)value;                                       \
		((type *)settings)->member = true;                 \
		return NULL;                                       \
	}

struct command {
	const char *name;
	const char *operands; /* for the usage line; NULL refuses any */
	const char *summary;
	const char *examples;				/* one a line, not indented */
	unsigned groups;				/* of enum option_group */
	const struct option_spec *specs;		/* or NULL */
	enum exit_status (*run)(int argc, char **argv); /* argv[0] is the subcommand's name */
};

/*
 * Fills `options`, and `settings` through the command's own specs. It ends the process on
 * --help and on wrong usage. A negative number is an operand, not an option.
 */
void options_parse(const struct command *command, int argc, char **argv, struct options *options,
		   void *settings);

/* Prints the message with a pointer to --help, and returns EXIT_USAGE. */
enum exit_status usage_error(const struct command *command, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* For an option's `apply`: a whole number from `least` to `most`, and nothing else. */
bool option_integer(const char *value, int64_t least, int64_t most, int64_t *out);

/* The same for a decimal number that is not negative, counted in thousandths. */
bool option_thousandths(const char *value, int64_t most, int64_t *out);

/* For --filter: whether the name holds the text or matches it as a glob. NULL selects all. */
bool filter_selects(const char *filter, const char *name);

/* Returns `status`, or reports and returns EXIT_FAILED if standard output was not all written. */
enum exit_status finish_output(enum exit_status status);

#endif
