/*
 * A former owner of the first card, which lives on. It leaves an inverting gamma table, a white
 * overlay and a white cursor on the screen, gives up the master, and prints "ready".
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#define SIDE 64
#define GAMMA_SIZE 256

static uint32_t make_white_square(int card, uint32_t *pitch)
{
	uint64_t size, offset;
	uint32_t handle;

	if (drmModeCreateDumbBuffer(card, SIDE, SIDE, 32, 0, &handle, pitch, &size) ||
	    drmModeMapDumbBuffer(card, handle, &offset))
		err(1, "no buffer");
	memset(mmap(NULL, size, PROT_WRITE, MAP_SHARED, card, (off_t)offset), 0xff, size);
	return handle;
}

int main(void)
{
	const int card = open("/dev/dri/card0", O_RDWR);
	const drmModeRes *resources = drmModeGetResources(card);
	const drmModePlaneRes *overlays = drmModeGetPlaneResources(card);
	uint16_t gamma[GAMMA_SIZE];
	uint32_t pitch, buffer;

	if (!resources || !overlays || !overlays->count_planes)
		errx(1, "no card with an overlay");

	const uint32_t crtc = resources->crtcs[0], square = make_white_square(card, &pitch);

	for (int i = 0; i < GAMMA_SIZE; i++)
		gamma[i] = (GAMMA_SIZE - 1 - i) * 0x101;
	if (drmModeCrtcSetGamma(card, crtc, GAMMA_SIZE, gamma, gamma, gamma) ||
	    drmModeAddFB(card, SIDE, SIDE, 24, 32, pitch, square, &buffer) ||
	    drmModeSetPlane(card, overlays->planes[0], crtc, buffer, 0, 100, 50, SIDE, SIDE, 0, 0,
			    SIDE << 16, SIDE << 16) ||
	    drmModeSetCursor(card, crtc, square, SIDE, SIDE) || drmDropMaster(card))
		err(1, "cannot set up the screen");
	puts("ready");
	fflush(stdout);
	pause();
	return 0;
}
