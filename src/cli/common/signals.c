#include "cli/common/signals.h"

#include <errno.h>
#include <fbline/display.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "cli/common/keyboard.h"
#include "cli/common/report.h"
#include "cli/common/terminal.h"

/*
 * A command that is stuck after a quit signal, say on a full pipe, is ended by SIGALRM this much
 * later. The fatal-signal handler then restores the console.
 */
#define SECONDS_TO_NOTICE 5

static const int caught[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGTTOU, SIGWINCH };

#define CAUGHT_COUNT (sizeof(caught) / sizeof(*caught))

static struct sigaction former[CAUGHT_COUNT];
static atomic_bool quit;
static int wake = -1, stop_pending = -1;

static void on_signal(int number)
{
	const int saved_errno = errno;

	if (number != SIGWINCH && !atomic_exchange(&quit, true))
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

static sigset_t set_of(int number)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, number);
	return set;
}

static void give_back(void)
{
	keyboard_give_back();
	terminal_give_back();
}

bool signals_catch(void)
{
	const sigset_t stop = set_of(SIGTSTP);

	/*
	 * SIGTSTP is left pending, neither caught nor read, until the display is given up. The
	 * kernel drops a pending stop when SIGCONT comes, so no timing can lose that.
	 */
	if ((wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) < 0 ||
	    (stop_pending = signalfd(-1, &stop, SFD_CLOEXEC)) < 0)
		return report_errno("cannot watch for signals");
	pthread_sigmask(SIG_BLOCK, &stop, NULL);
	for (size_t i = 0; i < CAUGHT_COUNT; i++) {
		struct sigaction action = { .sa_flags = SA_RESTART };

		sigaction(caught[i], NULL, &former[i]);
		action.sa_handler = is_ignored(caught[i], &former[i]) ? SIG_IGN : on_signal;
		sigaction(caught[i], &action, NULL);
	}
	return succeeded(fbl_catch_fatal_signals(give_back));
}

void signals_release(void)
{
	const sigset_t stop = set_of(SIGTSTP);

	/* After a request to quit, the handlers keep a second one from ending the clean-up. */
	if (stop_pending >= 0 && !quit) {
		for (size_t i = 0; i < CAUGHT_COUNT; i++)
			sigaction(caught[i], &former[i], NULL);
		pthread_sigmask(SIG_UNBLOCK, &stop, NULL);
	}
	if (wake >= 0)
		close(wake);
	if (stop_pending >= 0)
		close(stop_pending);
	wake = stop_pending = -1;
}

enum signal_event signals_poll(struct pollfd *watched, nfds_t count, int timeout_ms)
{
	watched[0] = (struct pollfd){ stop_pending, POLLIN, 0 };
	watched[1] = (struct pollfd){ wake, POLLIN, 0 };
	if (poll(watched, count, quit ? 0 : timeout_ms) < 0 && errno != EINTR) {
		report_errno("cannot wait");
		return SIGNAL_FAILED;
	}
	if (quit) {
		alarm(0);
		return SIGNAL_QUIT;
	}
	if (watched[0].revents)
		return SIGNAL_STOP;
	return watched[1].revents && !eventfd_read(wake, &(eventfd_t){ 0 }) ? SIGNAL_RESIZE
									    : SIGNAL_NONE;
}

bool signals_stop(int number)
{
	const struct sigaction by_default = { .sa_handler = SIG_DFL };
	const sigset_t stop = set_of(number);
	struct sigaction action;
	sigset_t mask;

	give_back();
	sigaction(number, &by_default, &action);
	pthread_sigmask(SIG_UNBLOCK, &stop, &mask);
	if (number != SIGTSTP)
		raise(number);
	pthread_sigmask(SIG_SETMASK, &mask, NULL);
	sigaction(number, &action, NULL);
	terminal_resume();
	return !quit;
}
