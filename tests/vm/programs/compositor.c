/*
 * Stands for a desktop: a DRM master that shows a white screen, without the library. Given a
 * console, it takes that too and turns its keyboard off, as X does.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drmMode.h>

static void take_console(const char *path)
{
	const struct vt_mode ours = { .mode = VT_PROCESS, .relsig = SIGUSR1, .acqsig = SIGUSR1 };
	const int tty = open(path, O_RDWR | O_NOCTTY);

	if (ioctl(tty, VT_SETMODE, &ours) || ioctl(tty, KDSETMODE, KD_GRAPHICS) ||
	    ioctl(tty, KDSKBMODE, K_OFF))
		err(1, "%s", path);
}

int main(int argc, char **argv)
{
	const int card = open("/dev/dri/card0", O_RDWR);
	drmModeRes *resources = drmModeGetResources(card);
	drmModeCrtc *crtc = resources ? drmModeGetCrtc(card, resources->crtcs[0]) : NULL;
	uint32_t handle, pitch, buffer;
	uint64_t size, offset;

	if (argc > 1)
		take_console(argv[1]);
	if (!crtc ||
	    drmModeCreateDumbBuffer(card, crtc->width, crtc->height, 32, 0, &handle, &pitch,
				    &size) ||
	    drmModeAddFB(card, crtc->width, crtc->height, 24, 32, pitch, handle, &buffer) ||
	    drmModeMapDumbBuffer(card, handle, &offset))
		err(1, "no buffer");
	memset(mmap(NULL, size, PROT_WRITE, MAP_SHARED, card, (off_t)offset), 0xff, size);
	if (drmModeSetCrtc(card, crtc->crtc_id, buffer, 0, 0, resources->connectors, 1,
			   &crtc->mode))
		err(1, "cannot set the mode");
	pause();
	return 0;
}
