/*
 * A user of the library. It shows on each display what these scene commands draw, where N counts
 * the displays from 0, and ends on SIGTERM:
 *
 *     color red; line 0 0 300 200; frame; color lime; line 10 N*50 400 100; frame
 *
 * client exit      opens every output, and ends without closing them
 * client all       opens every output that it can find
 * client fd NODE   opens the node itself
 * client lease     leases the first card's second output from itself
 */
#include <err.h>
#include <fbline/fbline.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define MAX_DISPLAYS 4

static struct fbl_display *displays[MAX_DISPLAYS];
static int count;

static void must(int error)
{
	if (error)
		errx(1, "%s", fbl_last_error());
}

static int lease_second_output(void)
{
	const int card = open("/dev/dri/card0", O_RDWR);
	const drmModeRes *resources = drmModeGetResources(card);
	uint32_t lessee;

	if (!resources)
		err(1, "no card");

	const uint32_t objects[] = { resources->connectors[1], resources->crtcs[1] };

	return drmModeCreateLease(card, objects, 2, O_CLOEXEC, &lessee);
}

static void draw(struct fbl_display *display, int number)
{
	struct fbl_canvas *canvas = fbl_display_canvas(display);

	fbl_set_color(canvas, 0xffff0000);
	must(fbl_line(canvas, 0, 0, 300, 200));
	must(fbl_display_flip(display));
	fbl_set_color(canvas, 0xff00ff00);
	must(fbl_line(canvas, 10, 50 * number, 400, 100));
	must(fbl_display_flip(display));
}

static void serve(int signals)
{
	struct pollfd watched[1 + MAX_DISPLAYS] = { { signals, POLLIN, 0 } };

	for (int i = 0; i < count; i++)
		watched[1 + i] = (struct pollfd){ fbl_display_fd(displays[i]), POLLIN, 0 };
	while (poll(watched, 1 + count, -1) < 0 || !watched[0].revents)
		for (int i = 0; i < count; i++)
			must(fbl_display_dispatch(displays[i]));
}

int main(int argc, char **argv)
{
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	sigset_t term;

	sigemptyset(&term);
	sigaddset(&term, SIGTERM);
	sigprocmask(SIG_BLOCK, &term, NULL);
	config.flags = FBL_DISPLAY_CONSOLE;
	if (argc == 2 && strcmp(argv[1], "lease") != 0)
		config.kind = FBL_DISPLAY_DRM;
	else if ((config.fd = argc == 3 ? open(argv[2], O_RDWR) : lease_second_output()) < 0)
		err(1, "no descriptor");

	must(fbl_display_open(&displays[count++], &config));
	while (config.fd < 0 && count < MAX_DISPLAYS &&
	       !fbl_display_open(&displays[count], &config))
		count++;
	if (!fork())
		return 0; /* a child's exit must leave the displays alone */
	wait(NULL);
	for (int i = 0; i < count; i++)
		draw(displays[i], i);
	serve(signalfd(-1, &term, 0));
	for (int i = 0; i < count && strcmp(argv[1], "exit") != 0; i++)
		fbl_display_close(displays[i]);
	printf("displays: %d, descriptor open: %d, master: %d\n", count,
	       fcntl(config.fd, F_GETFD) >= 0, config.fd >= 0 && drmIsMaster(config.fd));
	return 0;
}
