/* Displays on /dev/fbN. */
#include "lib/display/fbdev/fbdev.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/display/clock.h"
#include "lib/display/console.h"
#include "lib/display/master.h"
#include "lib/pixel/pack.h"

/* No screen refreshes this fast. */
#define SHORTEST_REFRESH (3 * FBL_NS_PER_MS / 2)

/* A process may be descheduled in one wait, but hardly in this many. */
#define VSYNCS_TO_TRUST 4

struct fbdev {
	struct fbl_display base;
	struct fbl_fb fb; /* in the mode that is drawn in */
	struct fbl_fb_format format;
	struct fbl_colormap colors, found_colors;
	struct fb_var_screeninfo found;
	uint32_t page_rows[2];
	/* What `release` has to undo. */
	volatile sig_atomic_t locked, mode_changed, panned, colors_changed;
	bool lacks_vsync;
	unsigned real_vsyncs;
};

static struct fbdev *fbdev_of(struct fbl_display *display)
{
	return (struct fbdev *)display;
}

static bool is_kept(const struct fbdev *self)
{
	return self->base.flags & (FBL_DISPLAY_KEEP | FBL_DISPLAY_SNAPSHOT);
}

static void fbdev_release(struct fbl_display *display)
{
	struct fbdev *self = fbdev_of(display);

	if (self->colors_changed)
		fbl_colormap_transfer(&self->found_colors, &self->fb, FBIOPUTCMAP);
	if (self->mode_changed)
		fbl_fb_put_mode(&self->fb, self->found);
	if (self->panned)
		fbl_fb_pan(&self->fb, self->found, self->found.yoffset);
	if (self->locked)
		flock(self->fb.node.fd, LOCK_UN);
	self->locked = self->mode_changed = self->panned = self->colors_changed = false;
}

static int lock(struct fbdev *self)
{
	const int error = is_kept(self) ? 0 : fbl_fb_lock(&self->fb);

	self->locked = !error && !is_kept(self);
	return error;
}

/*
 * Panning to the current position enables an idle output, and fails with EBUSY if a DRM master has
 * the screen.
 */
static int claim(struct fbdev *self)
{
	struct fbl_fb *fb = &self->fb;
	int error = lock(self);

	if (!error && !fbl_fb_pan(fb, fb->var, fb->var.yoffset) && errno == EBUSY)
		error = fbl_master_refuse_fbdev(&fb->node);
	if (error || !(self->base.flags & FBL_DISPLAY_CONSOLE) || !fbl_fb_shows_console(fb))
		return error;
	error = fbl_console_check_owner(&fb->node);
	if (!error)
		error = is_kept(self) ? fbl_console_prepare_to_keep(&fb->node)
				      : fbl_console_join(&self->base);
	return error ? error : fbl_fb_read(fb); /* the console may have scrolled until now */
}

/*
 * Draws at the current pan position, unless the screen wraps round there, starts within a byte, or
 * would not be flushed: Linux 6.1 flushes only the first page of DRM's emulation.
 */
static int choose_origin(struct fbdev *self)
{
	struct fbl_fb *fb = &self->fb;
	const int error = fbl_fb_check_geometry(fb, fb->var.yoffset);

	if (is_kept(self) || (error != -ERANGE && !(fb->quirks & FBL_QUIRK_EMULATION)))
		return error;
	fb->var.xoffset = fb->var.yoffset = 0;
	return fbl_fb_check_geometry(fb, 0);
}

static int fbdev_read_back(struct fbl_display *display)
{
	return fbl_fb_read_copy(&fbdev_of(display)->fb, &display->pages[0]);
}

static int reach_memory(struct fbdev *self, int protection)
{
	struct fbl_display *display = &self->base;
	const struct fbl_fb *fb = &self->fb;

	self->page_rows[0] = fb->var.yoffset;
	display->is_manual_update = fb->quirks & FBL_QUIRK_MANUAL_UPDATE;
	display->quirks = fb->quirks;
	if (fb->quirks & FBL_QUIRK_EMULATION && (display->is_manual_update || is_kept(self)))
		return fbl_fb_make_copy(fb, &display->pages[0]);
	return fbl_fb_map(fb, &display->pages[0], protection);
}

static void describe(struct fbdev *self)
{
	struct fbl_display *display = &self->base;
	const bool has_text =
		display->uses_console ? fbl_console_may_print() : fbl_fb_shows_console(&self->fb);

	display->info = fbl_fb_info(&self->fb, &self->format);
	display->layout = &self->format.layout;
	/* A driver that copies is cheap to read, so it is checked for what --keep has drawn too. */
	display->is_shared =
		has_text || is_kept(self) || (display->is_manual_update && !display->uses_console);
	if (display->uses_console && has_text)
		display->info.warning = "there is no console that can be taken, so text and a "
					"cursor may appear over the picture";
	fbl_colormap_make(&self->colors, &self->fb, &self->format.layout);
}

static int fbdev_open(struct fbl_display *display, const struct fbl_display_config *config)
{
	struct fbdev *self = fbdev_of(display);
	const bool snapshot = config->flags & FBL_DISPLAY_SNAPSHOT;
	int error = fbl_fb_open(&self->fb, config->node, config->fd, snapshot ? O_RDONLY : O_RDWR);

	display->node = &self->fb.node;
	if (!error && config->flags & FBL_DISPLAY_NO_EMULATION &&
	    self->fb.quirks & FBL_QUIRK_EMULATION)
		error = fbl_node_refuse(&self->fb.node, ENXIO, "its card has no monitor");
	if (!error)
		error = snapshot ? fbl_fb_check_visible(&self->fb) : claim(self);
	self->found = self->fb.var;
	if (!error)
		error = fbl_fb_choose_mode(&self->fb, config, &self->format, &self->mode_changed);
	if (!error)
		error = choose_origin(self);
	if (!error)
		error = reach_memory(self, snapshot ? PROT_READ : PROT_READ | PROT_WRITE);
	if (!error)
		describe(self);
	return error;
}

static void fbdev_close(struct fbl_display *display)
{
	fbl_page_unmap(&display->pages[0]);
	fbl_node_close(&fbdev_of(display)->fb.node);
}

static bool same_mode(const struct fbl_fb *a, const struct fbl_fb *b)
{
	return a->var.xres == b->var.xres && a->var.yres == b->var.yres &&
	       a->var.bits_per_pixel == b->var.bits_per_pixel &&
	       a->var.red.offset == b->var.red.offset &&
	       a->var.green.length == b->var.green.length &&
	       a->fix.line_length == b->fix.line_length && a->fix.smem_len == b->fix.smem_len;
}

/* Each console has its own mode and pan, which a switch puts in place. */
static int return_to_page(struct fbdev *self)
{
	const struct fbl_fb *fb = &self->fb;
	const uint32_t row = self->page_rows[self->base.front];
	struct fbl_fb now = *fb;
	int error = fbl_fb_read(&now);

	if (!error && !same_mode(&now, fb)) {
		self->mode_changed = true;
		fbl_fb_put_mode(fb, fb->var);
		error = fbl_fb_read(&now);
	}
	if (!error && !same_mode(&now, fb))
		error = fbl_node_refuse(&fb->node, EINVAL,
					"its mode changed, and cannot be set back");
	if (error)
		return error;

	const bool moves = now.var.xoffset != fb->var.xoffset || now.var.yoffset != row;

	self->panned |= moves;
	if (fbl_fb_pan(fb, fb->var, row))
		return 0;
	if (errno == EBUSY)
		return fbl_master_refuse_fbdev(&fb->node);
	return moves ? fbl_node_fail(&fb->node, "pan to the picture") : 0;
}

static int load_colors(struct fbdev *self)
{
	if (!self->colors.size)
		return 0;
	self->found_colors.size = self->colors.size;
	if (!fbl_colormap_transfer(&self->found_colors, &self->fb, FBIOGETCMAP))
		return fbl_node_fail(&self->fb.node, "read the palette");
	self->colors_changed = true;
	if (!fbl_colormap_transfer(&self->colors, &self->fb, FBIOPUTCMAP))
		return fbl_node_fail(&self->fb.node, "set the palette");
	return 0;
}

static int fbdev_acquire(struct fbl_display *display)
{
	struct fbdev *self = fbdev_of(display);
	int error = lock(self);

	if (error)
		return error;
	/* Unblanking repaints the text, so do it first. Many drivers do not support it. */
	ioctl(self->fb.node.fd, FBIOBLANK, (uintptr_t)FB_BLANK_UNBLANK);
	error = return_to_page(self);
	if (!error)
		error = load_colors(self);
	/* A picture that is kept after exit needs its mode and palette kept too. */
	if (!error && is_kept(self))
		self->mode_changed = self->panned = self->colors_changed = false;
	return error;
}

/* Flushes a deferred-I/O panel now rather than in some 50 ms. EINVAL: no deferred I/O. */
static int send_now(const struct fbl_fb *fb)
{
	if (fsync(fb->node.fd) < 0 && errno != EINVAL && errno != EINTR)
		return fbl_node_fail(&fb->node, "send the picture");
	return 0;
}

static int fbdev_flush(struct fbl_display *display, const struct fbl_boxes *changes)
{
	const struct fbdev *self = fbdev_of(display);
	int error = 0;

	if (!display->pages[0].is_copy)
		return send_now(&self->fb); /* the kernel knows which pages were touched */
	for (size_t i = 0; i < changes->count && !error; i++)
		error = fbl_fb_write_copy(&self->fb, &display->pages[0], changes->items[i]);
	return error;
}

static bool fbdev_add_page(struct fbl_display *display)
{
	struct fbdev *self = fbdev_of(display);
	const struct fbl_fb *fb = &self->fb;
	const uint64_t first = self->page_rows[0], rows = fb->var.yres, step = fb->fix.ypanstep;

	if (!step || is_kept(self) || fb->var.vmode & FB_VMODE_YWRAP ||
	    fb->quirks & FBL_QUIRK_EMULATION)
		return false;

	const uint64_t second = first >= rows ? 0 : (first + rows + step - 1) / step * step;

	if (second + rows > fb->var.yres_virtual || fbl_fb_check_geometry(fb, (uint32_t)second))
		return false;
	self->page_rows[1] = (uint32_t)second;
	display->pages[1].stride = fb->fix.line_length;
	display->pages[1].pixels = display->pages[0].pixels -
				   (size_t)(first * fb->fix.line_length) +
				   (size_t)(second * fb->fix.line_length);
	return true;
}

static int fbdev_flip(struct fbl_display *display)
{
	struct fbdev *self = fbdev_of(display);
	const int error = send_now(&self->fb);

	if (error)
		return error;
	self->panned = true;
	if (fbl_fb_pan(&self->fb, self->fb.var, self->page_rows[!display->front]))
		return 0;
	if (errno == EBUSY)
		return fbl_master_refuse_fbdev(&self->fb.node);
	return errno == EINVAL ? -ENOTSUP : fbl_node_fail(&self->fb.node, "change pages");
}

/*
 * DRM's emulation reports success at once if its driver has no refresh to wait for. One quick
 * return may be chance, but two in a row are not.
 */
static bool wait_for_vsync(struct fbdev *self)
{
	for (int waits = 0; waits < 2; waits++) {
		const int64_t start = fbl_now();
		uint32_t crtc = 0;

		if (fbl_node_ioctl(&self->fb.node, FBIO_WAITFORVSYNC, &crtc) < 0)
			return errno != ENOTTY && errno != EINVAL;
		if (self->real_vsyncs == VSYNCS_TO_TRUST)
			return true;
		if (fbl_now() - start >= SHORTEST_REFRESH) {
			self->real_vsyncs++;
			return true;
		}
	}
	return false;
}

static void fbdev_wait_for_vblank(struct fbl_display *display)
{
	struct fbdev *self = fbdev_of(display);

	if (self->lacks_vsync || wait_for_vsync(self))
		return;
	self->lacks_vsync = true;
	display->info.warning = "the driver does not report the refresh, so motion may tear";
}

static int fbdev_check(struct fbl_display *display)
{
	struct fbl_fb now = fbdev_of(display)->fb;

	return fbl_fb_read(&now);
}

static int fbdev_find_picture(struct fbl_display *display)
{
	struct fbdev *self = fbdev_of(display);
	struct fbl_fb now = self->fb;
	struct fbl_fb_format format;

	if (fbl_fb_check_visible(&now) || fbl_fb_read(&now) || !same_mode(&now, &self->fb) ||
	    fbl_fb_read_format(&now, display->flags, &format) ||
	    !fbl_layouts_equal(&format.layout, display->layout) ||
	    fbl_fb_check_geometry(&now, now.var.yoffset))
		return -ESTALE;
	self->fb = now;
	fbl_page_unmap(&display->pages[0]);
	return reach_memory(self, PROT_READ);
}

const struct fbl_display_ops fbl_fbdev_ops = {
	.kind = FBL_DISPLAY_FBDEV,
	.name = "fbdev",
	.size = sizeof(struct fbdev),
	.open = fbdev_open,
	.close = fbdev_close,
	.node_prefix = FBL_FB_PREFIX,
	.describe = fbl_fb_describe,
	.check_idle = fbl_fb_check_idle,
	.acquire = fbdev_acquire,
	.release = fbdev_release,
	.flush = fbdev_flush,
	.read_back = fbdev_read_back,
	.find_picture = fbdev_find_picture,
	.add_page = fbdev_add_page,
	.flip = fbdev_flip,
	.wait_for_vblank = fbdev_wait_for_vblank,
	.check = fbdev_check,
};
