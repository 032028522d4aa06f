/* X.org: a private Xvfb with line bias 0 draws in a pixmap that it shares with this process. */
#include <X11/Xlib.h>
#include <X11/extensions/XShm.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#include "peer.h"

struct xorg {
	pid_t server;
	Display *display;
	XShmSegmentInfo memory;
	Pixmap pixmap;
	GC gc;
	XSegment *segments;
};

/* The server finds a free display, and writes its number when it is ready. */
static _Noreturn void become_server(int ready_fd)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (dup2(ready_fd, STDOUT_FILENO) >= 0)
		execlp("Xvfb", "Xvfb", "-displayfd", "1", "-linebias", "0", "-nolisten", "tcp",
		       "-screen", "0", "64x64x24", (char *)NULL);
	perror("Xvfb");
	_exit(EXIT_FAILURE);
}

static bool start_server(struct xorg *x)
{
	char name[16] = ":";
	int ready[2];

	if (pipe2(ready, O_CLOEXEC) < 0)
		return false;
	x->server = fork();
	if (x->server == 0)
		become_server(ready[1]);
	close(ready[1]);
	for (char *at = name + 1; at < name + sizeof(name) - 1; at++) {
		if (read(ready[0], at, 1) != 1)
			break;
		if (*at == '\n') {
			*at = '\0';
			x->display = XOpenDisplay(name);
			break;
		}
	}
	close(ready[0]);
	return x->display;
}

static bool share_pixels(struct peer *peer, struct xorg *x)
{
	const size_t size = (size_t)peer->width * (size_t)peer->height * sizeof(*peer->pixels);

	x->memory.shmid = shmget(IPC_PRIVATE, size, 0600);
	if (x->memory.shmid < 0)
		return false;
	x->memory.shmaddr = shmat(x->memory.shmid, NULL, 0);
	shmctl(x->memory.shmid, IPC_RMID, NULL); /* it lasts until the last user detaches */
	if ((intptr_t)x->memory.shmaddr == -1)
		return false;
	peer->pixels = (uint32_t *)x->memory.shmaddr;
	return XShmAttach(x->display, &x->memory);
}

static bool open_xorg(struct peer *peer)
{
	struct xorg *x = peer->state = calloc(1, sizeof(*x));

	if (!x)
		return peer_fail(peer, "out of memory");
	if (!start_server(x))
		return peer_fail(peer, "cannot start Xvfb");
	if (!share_pixels(peer, x))
		return peer_fail(peer, "cannot share memory with Xvfb");
	x->pixmap = XShmCreatePixmap(x->display, DefaultRootWindow(x->display), x->memory.shmaddr,
				     &x->memory, (unsigned)peer->width, (unsigned)peer->height, 24);
	x->gc = XCreateGC(x->display, x->pixmap, 0, NULL);
	XSync(x->display, False);
	return true;
}

static bool load_xorg(struct peer *peer)
{
	struct xorg *x = peer->state;

	free(x->segments);
	x->segments = calloc(peer->batch.count + 1, sizeof(*x->segments));
	if (!x->segments)
		return peer_fail(peer, "out of memory");
	for (size_t i = 0; i < peer->batch.count; i++) {
		const struct fbl_segment line = peer->batch.segments[i];

		x->segments[i] = (XSegment){ (short)line.x0, (short)line.y0, (short)line.x1,
					     (short)line.y1 };
	}
	return true;
}

static void draw_xorg(struct peer *peer)
{
	const struct xorg *x = peer->state;
	const struct peer_batch batch = peer->batch;
	const size_t per_call = batch.colors ? 1 : batch.count;

	for (size_t i = 0; i < batch.count; i += per_call) {
		XSetForeground(x->display, x->gc, batch.colors ? batch.colors[i] : batch.color);
		XDrawSegments(x->display, x->pixmap, x->gc, &x->segments[i], (int)per_call);
	}
	XSync(x->display, False);
}

static void close_xorg(struct peer *peer)
{
	struct xorg *x = peer->state;

	if (x->gc)
		XFreeGC(x->display, x->gc);
	if (x->display)
		XCloseDisplay(x->display);
	if (peer->pixels)
		shmdt(peer->pixels);
	if (x->server > 0 && kill(x->server, SIGTERM) == 0)
		waitpid(x->server, NULL, 0);
	free(x->segments);
	free(x);
}

const struct peer_ops peer_xorg = {
	.name = "X.org",
	.maps_pixels = true,
	.open = open_xorg,
	.load = load_xorg,
	.draw = draw_xorg,
	.close = close_xorg,
};
