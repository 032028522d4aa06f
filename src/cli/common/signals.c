#include "cli/common/signals.h"

#include <errno.h>
#include <fbline/display.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/epoll.h>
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
static bool is_catching;
static int wake = -1, stop_pending = -1, either = -1;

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

static bool watch(int fd)
{
	return fd >= 0 &&
	       !epoll_ctl(either, EPOLL_CTL_ADD, fd, &(struct epoll_event){ .events = EPOLLIN });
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
	if ((either = epoll_create1(EPOLL_CLOEXEC)) < 0 ||
	    !watch(wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) ||
	    !watch(stop_pending = signalfd(-1, &stop, SFD_CLOEXEC)))
		return report_errno("cannot watch for signals");
	pthread_sigmask(SIG_BLOCK, &stop, NULL);
	is_catching = true;
	for (size_t i = 0; i < CAUGHT_COUNT; i++) {
		struct sigaction action = { .sa_flags = SA_RESTART };

		sigaction(caught[i], NULL, &former[i]);
		action.sa_handler = is_ignored(caught[i], &former[i]) ? SIG_IGN : on_signal;
		sigaction(caught[i], &action, NULL);
	}
	return fbl_catch_fatal_signals(give_back) == 0 || report_library();
}

void signals_release(void)
{
	const sigset_t stop = set_of(SIGTSTP);
	const int fds[] = { wake, stop_pending, either };

	/*
	 * After a request to quit, keep the handlers, so that a second one cannot interrupt the
	 * clean-up.
	 */
	if (is_catching && !quit) {
		for (size_t i = 0; i < CAUGHT_COUNT; i++)
			sigaction(caught[i], &former[i], NULL);
		pthread_sigmask(SIG_UNBLOCK, &stop, NULL);
	}
	is_catching = false;
	wake = stop_pending = either = -1;
	for (size_t i = 0; i < sizeof(fds) / sizeof(*fds); i++)
		if (fds[i] >= 0)
			close(fds[i]);
}

int signals_fd(void)
{
	return either;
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
	sigset_t pending;

	return !sigpending(&pending) && sigismember(&pending, SIGTSTP);
}

void signals_stop(int number)
{
	const struct sigaction by_default = { .sa_handler = SIG_DFL };
	const sigset_t stop = set_of(number);
	struct sigaction action;
	sigset_t mask;

	sigaction(number, &by_default, &action);
	pthread_sigmask(SIG_UNBLOCK, &stop, &mask);
	if (number != SIGTSTP)
		raise(number);
	pthread_sigmask(SIG_SETMASK, &mask, NULL);
	sigaction(number, &action, NULL);
}
