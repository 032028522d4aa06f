/* The list of open displays, and restoring them and the console when the process dies. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/display/console.h"
#include "lib/display/frame.h"

struct fbl_display *_Atomic fbl_displays;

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

static void finish_at_exit(void)
{
	if (getpid() != owner)
		return;
	for (struct fbl_display *each = fbl_displays; each; each = each->next)
		fbl_frame_leave_picture(each);
	fbl_display_restore_all();
}

void fbl_displays_add(struct fbl_display *display)
{
	static bool has_exit_handler;

	owner = getpid();
	has_exit_handler = has_exit_handler || atexit(finish_at_exit) == 0;
	display->next = fbl_displays;
	fbl_displays = display;
}

void fbl_displays_remove(const struct fbl_display *display)
{
	struct fbl_display *_Atomic *link = &fbl_displays;

	while (*link != display)
		link = &(*link)->next;
	*link = display->next;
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
	if (getpid() == owner)
		fbl_display_restore_all();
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
