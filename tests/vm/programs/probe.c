/* Asks the guest's kernel about consoles and devices, without the library. It prints JSON. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <xf86drm.h>
#include <xf86drmMode.h>
#include <zlib.h>

static void ask(int fd, unsigned long request, void *answer)
{
	if (ioctl(fd, request, answer) < 0)
		err(1, "ioctl %#lx", request);
}

static void probe_console(int fd)
{
	struct termios settings;
	struct vt_mode switching;
	struct vt_stat state;
	int mode, keyboard;

	ask(fd, KDGETMODE, &mode);
	ask(fd, KDGKBMODE, &keyboard);
	ask(fd, VT_GETMODE, &switching);
	ask(fd, VT_GETSTATE, &state);
	tcgetattr(fd, &settings);
	printf("{\"front\": %d, \"graphics\": %d, \"owned\": %d, \"keyboard\": %d, \"echo\": %d, "
	       "\"canonical\": %d}\n",
	       state.v_active, mode == KD_GRAPHICS, switching.mode == VT_PROCESS, keyboard != K_OFF,
	       !!(settings.c_lflag & ECHO), !!(settings.c_lflag & ICANON));
}

static void probe_fb(int fd)
{
	uint16_t table[3][256] = { { 0 } };
	struct fb_cmap map = { 0, 256, table[0], table[1], table[2], NULL };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	ask(fd, FBIOGET_VSCREENINFO, &var);
	ask(fd, FBIOGET_FSCREENINFO, &fix);
	if (fix.visual == FB_VISUAL_PSEUDOCOLOR)
		ask(fd, FBIOGETCMAP, &map);
	printf("{\"width\": %u, \"height\": %u, \"bits\": %u, \"pitch\": %u, \"top\": %u, "
	       "\"palette\": %lu}\n",
	       var.xres, var.yres, var.bits_per_pixel, fix.line_length, var.yoffset,
	       crc32(0, (const Bytef *)table, sizeof(table)));
}

static void probe_card(int fd)
{
	drmSetClientCap(fd, DRM_CLIENT_CAP_ASPECT_RATIO, 1);

	drmModeRes *resources = drmModeGetResources(fd);
	drmModeCrtc *crtc = resources ? drmModeGetCrtc(fd, resources->crtcs[0]) : NULL;

	if (!crtc)
		err(1, "no CRTC");
	printf("{\"buffer\": %u, \"width\": %u, \"height\": %u, \"aspect\": %u}\n", crtc->buffer_id,
	       crtc->mode.hdisplay, crtc->mode.vdisplay,
	       (crtc->mode.flags & DRM_MODE_FLAG_PIC_AR_MASK) >> 19);
}

int main(int argc, char **argv)
{
	const int fd = argc == 2 ? open(argv[1], O_RDWR | O_NOCTTY) : -1;

	if (fd < 0)
		err(1, "usage: probe /dev/ttyN|/dev/fbN|/dev/dri/cardN");
	if (strstr(argv[1], "tty"))
		probe_console(fd);
	else if (strstr(argv[1], "fb"))
		probe_fb(fd);
	else
		probe_card(fd);
	return 0;
}
