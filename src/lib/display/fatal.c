/* Restoring the displays and the console when the process dies. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/display/console.h"
#include "lib/display/frame.h"

static void (*volatile fatal_signal_hook)(void);

/* The process that opened the displays. A forked child must not restore them when it exits. */
static volatile pid_t owner;

void fbl_display_restore_all(void)
{
	const int saved_errno = errno;

	for (struct fbl_display *each = fbl_displays; each; each = each->next)
		each->ops->release(each);
	fbl_console_restore();
	errno = saved_errno;
}

static void restore_if_owner(void)
{
	if (getpid() == owner)
		fbl_display_restore_all();
}

static void finish_at_exit(void)
{
	for (struct fbl_display *each = fbl_displays; each && getpid() == owner; each = each->next)
		fbl_frame_leave_picture(each);
	restore_if_owner();
}

void fbl_restore_at_exit(void)
{
	static bool registered;

	owner = getpid();
	registered = registered || atexit(finish_at_exit) == 0;
}

/* After a SIGBUS in unplugged video memory, maps RAM there so that the store can be retried. */
static bool survive_fault(const void *address)
{
	for (struct fbl_display *each = fbl_displays; each; each = each->next) {
		for (const struct fbl_page *page = each->pages; page < each->pages + 2; page++) {
			if (!page->map ||
			    (uintptr_t)address - (uintptr_t)page->map >= page->map_size)
				continue;
			each->faulted = true;
			return mmap(page->map, page->map_size, PROT_READ | PROT_WRITE,
				    MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != MAP_FAILED;
		}
	}
	return false;
}

static void on_fatal_signal(int number, siginfo_t *info, void *context)
{
	(void)context;
	if (number == SIGBUS && info->si_code > 0 && survive_fault(info->si_addr))
		return;
	restore_if_owner();
	if (fatal_signal_hook && getpid() == owner)
		fatal_signal_hook();
	signal(number, SIG_DFL);
	raise(number); /* it is blocked until this handler returns */
}

static bool is_fatal(int number)
{
	static const int others[] = { SIGKILL, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU,
				      SIGCONT, SIGCHLD, SIGURG,	 SIGWINCH };

	for (size_t i = 0; i < sizeof(others) / sizeof(*others); i++)
		if (number == others[i])
			return false;
	return true;
}

/* A handler needs a stack of its own to run after a stack overflow. */
static int provide_stack(void)
{
	static char memory[64 * 1024];
	static bool in_use;
	const stack_t spare = { .ss_sp = memory, .ss_size = sizeof(memory) };
	stack_t current;

	if (in_use || sigaltstack(NULL, &current) < 0 || !(current.ss_flags & SS_DISABLE))
		return 0;
	if (sigaltstack(&spare, NULL) < 0)
		return fbl_fail(errno, "cannot set a stack for signals: %s", strerror(errno));
	in_use = true;
	return 0;
}

int fbl_catch_fatal_signals(void (*also)(void))
{
	struct sigaction action = { .sa_sigaction = on_fatal_signal,
				    .sa_flags = SA_SIGINFO | SA_ONSTACK };
	struct sigaction current;

	owner = getpid();
	fatal_signal_hook = also;
	sigfillset(&action.sa_mask);
	/* The C library refuses the few numbers that it keeps for itself. */
	for (int number = 1; number <= SIGRTMAX; number++)
		if (is_fatal(number) && sigaction(number, NULL, &current) == 0 &&
		    current.sa_handler == SIG_DFL)
			sigaction(number, &action, NULL);
	return provide_stack();
}
