#include "lib/display/console.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/eventfd.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

static struct {
	volatile sig_atomic_t taken;
	atomic_bool release_requested;
	bool may_print;
	int tty;  /* open while the handlers are installed */
	int lock; /* /dev/ttyN, locked to show that its owner is alive; or -1 */
	int wake; /* an eventfd, open while any display uses the console */
	unsigned number;
	char path[24];
	struct sigaction saved_release, saved_acquire;
} console = { .tty = -1, .lock = -1, .wake = -1 };

static int open_if_console(const char *path)
{
	const int tty = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	int mode;

	if (tty < 0 || ioctl(tty, KDGETMODE, &mode) == 0)
		return tty;
	close(tty);
	return -1;
}

int fbl_console_open(void)
{
	const int own = open_if_console("/dev/tty");

	return own >= 0 ? own : open_if_console("/dev/tty0");
}

/* A hangup invalidates the descriptor, but the console must still be restored, so reopen it. */
static int console_ioctl(unsigned long request, uintptr_t argument)
{
	int result = ioctl(console.tty, request, argument);

	if (result < 0 && errno == EIO) {
		const int tty = open_if_console(console.path);

		if (tty >= 0) {
			result = ioctl(tty, request, argument);
			close(tty);
		}
	}
	return result;
}

struct state {
	unsigned number;
	int display_mode;
	struct vt_mode switching;
	struct vt_stat all;
};

/* If the console cannot be read, it has number 0, and shows text. */
static struct state read_state(int tty)
{
	struct state state;
	unsigned device;

	if (tty < 0 || ioctl(tty, TIOCGDEV, &device) < 0 ||
	    ioctl(tty, KDGETMODE, &state.display_mode) < 0 ||
	    ioctl(tty, VT_GETMODE, &state.switching) < 0 || ioctl(tty, VT_GETSTATE, &state.all) < 0)
		return (struct state){ .display_mode = KD_TEXT };
	state.number = minor(device);
	return state;
}

static struct state read_and_close(int tty)
{
	const struct state state = read_state(tty);

	if (tty >= 0)
		close(tty);
	return state;
}

bool fbl_console_is_own(void)
{
	return read_and_close(open_if_console("/dev/tty")).number;
}

int fbl_console_check_owner(const struct fbl_node *node)
{
	const struct state state = read_and_close(fbl_console_open());

	/* A living fbline also holds the device, which is detected separately. */
	if (state.display_mode != KD_GRAPHICS || state.switching.mode != VT_PROCESS ||
	    state.switching.relsig == FBL_RELEASE_SIGNAL)
		return 0;
	return fbl_node_refuse(node, EBUSY,
			       "another program owns the display through tty%u; stop it, or if it "
			       "has died, run 'fbline rescue'",
			       state.number);
}

static bool has_blanking_timer(void)
{
	char seconds[2];

	return fbl_read_attribute("/sys/module/kernel/parameters/consoleblank", seconds,
				  sizeof(seconds)) &&
	       *seconds != '0';
}

int fbl_console_prepare_to_keep(const struct fbl_node *node)
{
	const struct state own = read_and_close(open_if_console("/dev/tty"));

	if (own.all.v_active != own.number)
		return fbl_node_refuse(node, EBUSY,
				       "it shows tty%u, which a picture from tty%u would spoil",
				       own.all.v_active, own.number);

	/* A write repaints the cursor's cell over an earlier picture, so there must be a need. */
	const int tty = has_blanking_timer() ? fbl_console_open() : -1;

	if (tty >= 0) {
		dprintf(tty, "\033[9;0]"); /* as `setterm --blank 0` does */
		close(tty);
	}
	return 0;
}

static void on_switch(int number)
{
	const int saved_errno = errno;

	if (number == FBL_RELEASE_SIGNAL)
		console.release_requested = true;
	eventfd_write(console.wake, 1);
	errno = saved_errno;
}

static void install_handlers(void)
{
	const struct sigaction action = { .sa_handler = on_switch, .sa_flags = SA_RESTART };
	sigset_t both;

	sigaction(FBL_RELEASE_SIGNAL, &action, &console.saved_release);
	sigaction(FBL_ACQUIRE_SIGNAL, &action, &console.saved_acquire);
	sigemptyset(&both);
	sigaddset(&both, FBL_RELEASE_SIGNAL);
	sigaddset(&both, FBL_ACQUIRE_SIGNAL);
	pthread_sigmask(SIG_UNBLOCK, &both, NULL);
}

/* SIG_IGN discards a pending signal, which could kill the process under the former action. */
static void remove_handler(int number, const struct sigaction *former)
{
	signal(number, SIG_IGN);
	sigaction(number, former, NULL);
}

/* A desktop that starts over a splash screen takes the console without asking. */
static bool has_new_owner(void)
{
	struct vt_mode now = { .mode = VT_AUTO };

	console_ioctl(VT_GETMODE, (uintptr_t)&now);
	return now.mode == VT_PROCESS && now.relsig != FBL_RELEASE_SIGNAL;
}

/* Keys typed at the picture are not for the shell. A background job leaves the shell its keys. */
static void discard_keys(void)
{
	const pid_t foreground = tcgetpgrp(console.tty);

	if (foreground < 0 || foreground == getpgrp())
		tcflush(console.tty, TCIFLUSH);
}

void fbl_console_restore(void)
{
	const struct vt_mode automatic = { .mode = VT_AUTO };

	if (console.taken && !has_new_owner()) {
		if (console_ioctl(KDSETMODE, KD_TEXT) == 0)
			discard_keys();
		console_ioctl(VT_RELDISP, true); /* or VT_SETMODE drops a pending switch */
		console_ioctl(VT_SETMODE, (uintptr_t)&automatic);
	}
	console.taken = false;
}

/*
 * The kernel does not say who owns a console, so an owner holds a lock that dies with it. Returns
 * false if a living one has it. /dev/tty and /dev/tty0 will not do: a lock belongs to its node.
 */
static bool lock_console(void)
{
	console.lock = open_if_console(console.path);
	return console.lock < 0 || flock(console.lock, LOCK_EX | LOCK_NB) == 0;
}

static void unlock_console(void)
{
	if (console.lock < 0)
		return;
	flock(console.lock, LOCK_UN); /* a forked child may still have the descriptor */
	close(console.lock);
	console.lock = -1;
}

static void release_console(void)
{
	if (console.tty < 0)
		return;
	fbl_console_restore();
	remove_handler(FBL_RELEASE_SIGNAL, &console.saved_release);
	remove_handler(FBL_ACQUIRE_SIGNAL, &console.saved_acquire);
	unlock_console();
	close(console.tty);
	console.tty = -1;
	console.release_requested = false;
}

/* Unblanks the screen first, because a key press cannot do so in graphics mode. */
bool fbl_console_hide_text(void)
{
	char unblank = TIOCL_UNBLANKSCREEN;

	if (!console.taken)
		return false;
	console_ioctl(TIOCLINUX, (uintptr_t)&unblank);
	return console_ioctl(KDSETMODE, KD_GRAPHICS) == 0;
}

/* Sets VT_PROCESS before KD_GRAPHICS: in graphics mode the kernel ignores VT_AUTO switches. */
static bool take_over(void)
{
	const struct vt_mode ours = { .mode = VT_PROCESS,
				      .relsig = (short)FBL_RELEASE_SIGNAL,
				      .acqsig = (short)FBL_ACQUIRE_SIGNAL };

	console.taken = true;
	return ioctl(console.tty, VT_SETMODE, &ours) == 0 &&
	       (!fbl_console_is_foreground() || fbl_console_hide_text());
}

/* A console is free if it is in its usual state, or was left by an fbline that was killed. */
static bool claim(const struct state *state)
{
	const struct vt_mode *switching = &state->switching;

	console.number = state->number;
	snprintf(console.path, sizeof(console.path), "/dev/tty%u", state->number);

	const bool has_no_owner = lock_console();
	const bool is_free = switching->mode == VT_AUTO
				     ? state->display_mode == KD_TEXT
				     : switching->relsig == FBL_RELEASE_SIGNAL && has_no_owner;

	if (!is_free)
		unlock_console();
	return is_free;
}

void fbl_console_take(void)
{
	if (console.tty >= 0)
		return;

	const int tty = fbl_console_open();
	const struct state state = read_state(tty);

	/* Another program's console stays its own: it could not be given back afterwards. */
	if (!state.number || !claim(&state)) {
		console.may_print = state.display_mode == KD_TEXT;
		if (tty >= 0)
			close(tty);
		return;
	}
	console.tty = tty;
	install_handlers();
	console.may_print = !take_over();
	if (console.may_print)
		release_console();
}

void fbl_console_release_if_unused(void)
{
	for (const struct fbl_display *each = fbl_displays; each; each = each->next)
		if (each->uses_console && !each->suspended)
			return;
	release_console();
}

int fbl_console_join(struct fbl_display *display)
{
	if (console.wake < 0)
		console.wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (console.wake < 0)
		return fbl_node_fail(display->node, "watch the console");
	display->uses_console = true;
	fbl_console_take();
	return 0;
}

void fbl_console_leave(struct fbl_display *display)
{
	if (!display->uses_console)
		return;
	fbl_console_release_if_unused();
	for (const struct fbl_display *each = fbl_displays; each; each = each->next)
		if (each->uses_console)
			return;
	close(console.wake);
	console.wake = -1;
}

bool fbl_console_may_print(void)
{
	return console.may_print;
}

bool fbl_console_is_foreground(void)
{
	struct vt_stat state = { 0 };

	return !console.taken || console_ioctl(VT_GETSTATE, (uintptr_t)&state) < 0 ||
	       state.v_active == console.number;
}

int fbl_console_fd(void)
{
	return console.wake;
}

bool fbl_console_read_event(bool *must_release)
{
	eventfd_t count;

	if (eventfd_read(console.wake, &count) < 0)
		return false;
	*must_release = atomic_exchange(&console.release_requested, false);
	return true;
}

/*
 * The customary VT_ACKACQ on return is left out: Linux could take it as consent to a switch.
 * The console waits in text mode, so that it needs no rescue if the process is killed meanwhile.
 */
void fbl_console_allow_switch(void)
{
	if (console_ioctl(VT_RELDISP, 1) == 0)
		console_ioctl(KDSETMODE, KD_TEXT);
}
