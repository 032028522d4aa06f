/* The fbline command: finds the subcommand and runs it. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/options.h"

extern const struct command draw_command, plot_command, demo_command, pattern_command,
	bench_command, test_command, diff_command, trace_command, info_command, grab_command,
	view_command, rescue_command;

/* In the order of --help. */
static const struct command *const commands[] = { &draw_command,
						  &plot_command,
						  &demo_command,
						  &pattern_command,
						  &bench_command,
						  &test_command,
						  &diff_command,
						  &trace_command,
						  &info_command,
						  &grab_command,
						  &view_command,
						  &rescue_command,
						  NULL };

static void print_help(FILE *out)
{
	fputs("Usage: fbline COMMAND [OPTION]...\n"
	      "Draw lines straight into Linux video memory.\n\n"
	      "Commands:\n",
	      out);
	for (const struct command *const *command = commands; *command; command++)
		fprintf(out, "  %-9s %.*s\n", (*command)->name,
			(int)strcspn((*command)->summary, "\n"), (*command)->summary);
	fputs("\n'fbline COMMAND --help' gives its options and examples; 'fbline --version' the "
	      "version.\n"
	      "The exit status is 0 when done, 1 on failure and 2 for wrong usage.\n",
	      out);
}

static enum exit_status run_command(int argc, char **argv)
{
	for (const struct command *const *command = commands; *command; command++)
		if (!strcmp(argv[0], (*command)->name))
			return (*command)->run(argc, argv);
	return usage_error(NULL, "there is no command '%s'", argv[0]);
}

static enum exit_status run(int argc, char **argv)
{
	if (argc < 1) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	if (argc > 1 && !strcmp(argv[0], "help"))
		return run_command(2, (char *[]){ argv[1], "--help", NULL });
	if (!strcmp(argv[0], "--help") || !strcmp(argv[0], "-h") || !strcmp(argv[0], "help")) {
		print_help(stdout);
		return EXIT_DONE;
	}
	if (!strcmp(argv[0], "--version")) {
		printf("fbline %s\n", fbl_version());
		return EXIT_DONE;
	}
	return run_command(argc, argv);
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
	return (int)finish_output(claims_start() ? run(argc - 1, argv + 1) : EXIT_FAILED);
}
