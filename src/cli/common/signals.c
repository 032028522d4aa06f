#include "cli/common/signals.h"

#include <errno.h>
#include <fbline/display.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "cli/common/keyboard.h"
#include "cli/common/report.h"

/*
 * A command that is stuck after a quit signal, say on a full pipe, is ended by SIGALRM this much
 * later. The fatal-signal handler then restores the console.
 */
#define SECONDS_TO_NOTICE 5

static const int caught[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGPIPE, SIGTTOU };

#define CAUGHT_COUNT (sizeof(caught) / sizeof(*caught))

static struct sigaction former[CAUGHT_COUNT];
static atomic_bool quit, stop;
static int wake = -1;

static void on_signal(int number)
{
	const int saved_errno = errno;

	if (number == SIGTSTP)
		stop = true;
	else if (!atomic_exchange(&quit, true))
		alarm(SECONDS_TO_NOTICE);
	eventfd_write(wake, 1);
	errno = saved_errno;
}

/* Stopping on SIGTTOU with the console held would block all switching. nohup is respected. */
static bool is_ignored(int number, const struct sigaction *found)
{
	return number == SIGPIPE || number == SIGTTOU ||
	       (number == SIGHUP && found->sa_handler == SIG_IGN);
}

bool signals_catch(void)
{
	wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (wake < 0)
		return report_errno("cannot watch for signals");
	for (size_t i = 0; i < CAUGHT_COUNT; i++) {
		struct sigaction action = { .sa_flags = SA_RESTART };

		sigaction(caught[i], NULL, &former[i]);
		action.sa_handler = is_ignored(caught[i], &former[i]) ? SIG_IGN : on_signal;
		sigaction(caught[i], &action, NULL);
	}
	return fbl_catch_fatal_signals(keyboard_give_back) == 0 || report_library();
}

void signals_release(void)
{
	if (wake < 0)
		return;
	/*
	 * After a request to quit, keep the handlers, so that a second one cannot interrupt the
	 * clean-up.
	 */
	for (size_t i = 0; i < CAUGHT_COUNT; i++)
		if (!quit)
			sigaction(caught[i], &former[i], NULL);

	const int fd = wake;

	wake = -1;
	close(fd);
}

int signals_fd(void)
{
	return wake;
}

void signals_drain(void)
{
	eventfd_t count;

	eventfd_read(wake, &count);
	if (quit)
		alarm(0);
}

bool signals_ask_to_quit(void)
{
	return quit;
}

bool signals_ask_to_stop(void)
{
	return atomic_exchange(&stop, false);
}

void signals_stop(int number)
{
	const struct sigaction by_default = { .sa_handler = SIG_DFL };
	struct sigaction ours;

	sigaction(number, &by_default, &ours);
	raise(number);
	sigaction(number, &ours, NULL);
}
