/* The fbline command: finds the subcommand and runs it. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/frames.h"
#include "cli/common/options.h"
#include "cli/common/report.h"

extern const struct command draw_command, plot_command, demo_command, pattern_command,
	bench_command, test_command, diff_command, trace_command, info_command, grab_command,
	view_command, rescue_command;

/* In the order of --help. */
static const struct command *const commands[] = {
	&draw_command,	&plot_command, &demo_command, &pattern_command,
	&bench_command, &test_command, &diff_command, &trace_command,
	&info_command,	&grab_command, &view_command, &rescue_command,
};

#define COMMAND_COUNT (sizeof(commands) / sizeof(commands[0]))

static void print_help(FILE *out)
{
	fputs("Usage: fbline COMMAND [OPTION]...\n"
	      "Draw lines straight into Linux video memory.\n\n"
	      "Commands:\n",
	      out);
	for (size_t i = 0; i < COMMAND_COUNT; i++)
		fprintf(out, "  %-9s %.*s\n", commands[i]->name,
			(int)strcspn(commands[i]->summary, "\n"), commands[i]->summary);
	fputs("\n'fbline COMMAND --help' gives its options and examples; 'fbline --version' the "
	      "version.\n"
	      "The exit status is 0 when done, 1 on failure and 2 for wrong usage.\n",
	      out);
}

static enum exit_status run(const char *name, char **words)
{
	if (!name) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	if (!strcmp(name, "help") && *words && strcmp(*words, "help") != 0)
		return run(*words, (char *[]){ "--help", NULL });
	if (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help")) {
		print_help(stdout);
		return EXIT_DONE;
	}
	if (!strcmp(name, "--version")) {
		printf("fbline %s\n", fbl_version());
		return EXIT_DONE;
	}
	for (size_t i = 0; i < COMMAND_COUNT; i++)
		if (!strcmp(name, commands[i]->name))
			return command_run(commands[i], words);
	return usage_error("there is no command '%s'", name);
}

/*
 * A closed standard stream would lend its number to the next file or device opened, and messages
 * would land there. Its stand-in is open the wrong way round, so using it still fails.
 */
static void occupy_closed_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && errno == EBADF)
			open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv)
{
	static char message_buffer[BUFSIZ];

	occupy_closed_streams();
	setvbuf(stderr, message_buffer, _IOLBF, sizeof(message_buffer));
	signal(SIGXFSZ, SIG_IGN); /* a write past the limit then fails like one to a full disk */

	const enum exit_status status =
		claims_start() ? run(argc > 1 ? argv[1] : NULL, argv + 2) : EXIT_FAILED;

	frames_close();
	claims_finish();
	return check_output() || status != EXIT_DONE ? (int)status : EXIT_FAILED;
}
