/* Displays on /dev/dri/cardN, through dumb buffers and the legacy mode-setting calls. */
#include "lib/display/drm/drm.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>

#include "lib/display/console.h"
#include "lib/display/master.h"

struct drm {
	struct fbl_display base;
	struct fbl_card *card;
	struct fbl_output output;
	struct fbl_crtc_state found;
	struct fbl_kms_state kms;
	struct fbl_dumb buffers[2];
	uint32_t crtc_bit; /* for `active_crtcs`; 0 until a CRTC is claimed */
	bool may_show_console;
	bool has_vblank;
	bool needs_no_damage;
};

static struct drm *drm_of(struct fbl_display *display)
{
	return (struct drm *)display;
}

static int claim(struct drm *self, const struct fbl_display_config *config)
{
	struct fbl_card *card = self->card;
	int error = fbl_card_take_master(card);

	if (!error && config->flags & FBL_DISPLAY_CONSOLE && !card->node.borrowed)
		error = fbl_card_check_fbdev(card, &self->may_show_console);
	/* Or a TV's mode loses its aspect ratio, and setting it again makes the TV resync. */
	drmSetClientCap(card->node.fd, DRM_CLIENT_CAP_ASPECT_RATIO, 1);
	if (!error)
		error = fbl_output_choose(&self->output, card, config);
	if (error)
		return error;
	card->connectors_in_use[self->output.crtc_index] = self->output.connector;
	self->crtc_bit = UINT32_C(1) << self->output.crtc_index;
	return fbl_crtc_save(&self->found, card, &self->output);
}

/*
 * A caller that passes in a descriptor manages the console itself. A service on a card without the
 * console leaves the console alone. A process started from a console always follows it, because a
 * switch to a desktop must release every card.
 */
static bool needs_console(const struct drm *self)
{
	return !self->card->node.borrowed && (fbl_console_is_own() || self->may_show_console);
}

/* Opening a card that has no master has made us that, which would keep other programs off it. */
static int open_snapshot(struct drm *self, const struct fbl_display_config *config)
{
	struct fbl_display *display = &self->base;
	struct fbl_card *card = self->card;
	const bool is_owned = card->active_crtcs || !drmIsMaster(card->node.fd);

	fbl_card_drop_master_if_idle(card);
	if (!is_owned && config->flags & FBL_DISPLAY_IF_OWNED)
		return fbl_node_refuse(&card->node, ENODEV, "no program shows a picture on it");
	drmSetClientCap(card->node.fd, DRM_CLIENT_CAP_ATOMIC, 1); /* for the plane's size */

	int error = fbl_output_choose(&self->output, card, config);

	if (!error && !self->output.is_active)
		error = fbl_node_refuse(&card->node, ENODEV, "%s is off", self->output.name);
	if (!error)
		error = fbl_snapshot_map(&display->pages[0], &display->info, card, &self->output);
	display->layout = fbl_format_layout(display->info.format);
	return error;
}

static int drm_find_picture(struct fbl_display *display)
{
	const struct drm *self = drm_of(display);
	struct fbl_display_info now = { 0 };

	fbl_page_unmap(&display->pages[0]);
	if (fbl_snapshot_map(&display->pages[0], &now, self->card, &self->output) ||
	    now.mode.width != display->info.mode.width ||
	    now.mode.height != display->info.mode.height ||
	    fbl_format_layout(now.format) != display->layout)
		return -ESTALE;
	return 0;
}

static int drm_open(struct fbl_display *display, const struct fbl_display_config *config)
{
	struct drm *self = drm_of(display);
	struct fbl_page *page = &display->pages[0];
	int error = fbl_card_open(&self->card, config->node, config->fd);

	if (!self->card)
		return error;
	display->node = &self->card->node;
	display->quirks = self->card->quirks;
	if (config->flags & FBL_DISPLAY_SNAPSHOT)
		return open_snapshot(self, config);
	display->device_events = self->card->node.fd;
	error = claim(self, config);
	if (!error)
		error = fbl_dumb_create(&self->buffers[0], page, self->card, &self->output);
	if (!error && config->flags & FBL_DISPLAY_CONSOLE && needs_console(self))
		error = fbl_console_join(display);
	if (error)
		return error;
	display->info = fbl_output_info(&self->output, self->card);
	display->info.stride = page->stride;
	display->layout = fbl_format_layout(self->output.format);
	if (self->output.type == DRM_MODE_CONNECTOR_SPI &&
	    !(display->quirks & FBL_QUIRK_FULL_UPDATES))
		display->quirks |= FBL_QUIRK_MERGES_BOXES;
	self->needs_no_damage = display->quirks & FBL_QUIRK_DIRTY_FOR_EDP &&
				self->output.type != DRM_MODE_CONNECTOR_eDP;
	return 0;
}

static void drm_close(struct fbl_display *display)
{
	struct drm *self = drm_of(display);

	for (size_t i = 0; i < 2; i++)
		fbl_dumb_destroy(&self->buffers[i], &display->pages[i], self->card);
	if (self->crtc_bit)
		self->card->connectors_in_use[self->output.crtc_index] = 0;
	free(self->found.gamma);
	fbl_card_close(self->card);
}

static uint32_t front_framebuffer(const struct drm *self)
{
	return self->buffers[self->base.front].framebuffer;
}

static int send_clips(struct drm *self, drmModeClip *clips, size_t count)
{
	if (self->needs_no_damage ||
	    !drmModeDirtyFB(self->card->node.fd, front_framebuffer(self), clips, (uint32_t)count))
		return 0;
	self->needs_no_damage = errno == ENOSYS;
	return self->needs_no_damage ? 0 : fbl_card_fail(self->card, "send the picture");
}

/*
 * A driver that copies the picture takes damage, and has no refresh of its own to report. i915
 * takes damage too, but really flips.
 */
static int learn_how_it_updates(struct drm *self)
{
	struct fbl_display *display = &self->base;
	const unsigned quirks = self->card->quirks;
	drmModeClip corner = { 0, 0, 1, 1 };

	self->has_vblank =
		drmCrtcGetSequence(self->card->node.fd, self->output.crtc, NULL, NULL) == 0;
	display->flips_are_vsynced = self->has_vblank;
	if (display->is_manual_update || (self->has_vblank && !(quirks & FBL_QUIRK_MANUAL_UPDATE)))
		return 0;

	const int error = quirks & FBL_QUIRK_FULL_UPDATES ? 0 : send_clips(self, &corner, 1);

	display->is_manual_update = !error && !self->needs_no_damage;
	return error;
}

static int drm_acquire(struct fbl_display *display)
{
	struct drm *self = drm_of(display);
	int error = fbl_card_take_master(self->card);

	if (error)
		return error;
	self->card->active_crtcs |= self->crtc_bit;
	error = fbl_kms_save_and_clear(&self->kms, self->card, &self->output);
	if (!error)
		error = fbl_crtc_show(&self->found, self->card, &self->output,
				      front_framebuffer(self));
	return error ? error : learn_how_it_updates(self);
}

static void drm_release(struct fbl_display *display)
{
	struct drm *self = drm_of(display);

	if (!self->card)
		return;
	if (self->card->active_crtcs & self->crtc_bit) {
		fbl_crtc_restore(&self->found, self->card, &self->output);
		fbl_kms_restore(&self->kms, self->card, &self->output);
		self->card->active_crtcs &= ~self->crtc_bit;
	}
	fbl_card_drop_master_if_idle(self->card);
}

static int drm_flush(struct fbl_display *display, const struct fbl_boxes *changes)
{
	struct drm *self = drm_of(display);
	const bool whole_rows = self->card->quirks & FBL_QUIRK_WHOLE_ROWS;
	drmModeClip clips[FBL_MAX_BOXES];

	for (size_t i = 0; i < changes->count; i++) {
		const struct fbl_box box = changes->items[i];

		clips[i] = (drmModeClip){
			.x1 = whole_rows ? 0 : (uint16_t)box.x0,
			.y1 = (uint16_t)box.y0,
			.x2 = whole_rows ? self->output.mode.hdisplay : (uint16_t)(box.x1 + 1),
			.y2 = (uint16_t)(box.y1 + 1),
		};
	}
	return send_clips(self, clips, changes->count);
}

static bool drm_add_page(struct fbl_display *display)
{
	struct drm *self = drm_of(display);

	if (fbl_dumb_create(&self->buffers[1], &display->pages[1], self->card, &self->output) == 0)
		return true;
	fbl_dumb_destroy(&self->buffers[1], &display->pages[1], self->card);
	return false;
}

static int drm_flip(struct fbl_display *display)
{
	struct drm *self = drm_of(display);
	const uint32_t back = self->buffers[!display->front].framebuffer;

	display->flip_pending = drmModePageFlip(self->card->node.fd, self->output.crtc, back,
						DRM_MODE_PAGE_FLIP_EVENT, display) == 0;
	display->flips_are_vsynced = display->flip_pending && self->has_vblank;
	if (display->flip_pending)
		return 0;
	/* Video memory has no room for both pages. */
	if (errno == ENOMEM || errno == ENOSPC)
		return -ENOTSUP;
	/* The driver has no flips, or the CRTC has lost its buffer. A mode set will do. */
	if (errno == EINVAL || errno == EBUSY)
		return fbl_crtc_show(&self->found, self->card, &self->output, back) ? -ENOTSUP : 0;
	return fbl_card_fail(self->card, "change pages");
}

/*
 * A page flip is already synchronised, and DirtyFB may itself block for a refresh, so waiting
 * before it would halve the frame rate. That leaves a single page that is scanned out directly.
 */
static void drm_wait_for_vblank(struct fbl_display *display)
{
	const struct drm *self = drm_of(display);
	const uint32_t crtc = self->output.crtc_index << DRM_VBLANK_HIGH_CRTC_SHIFT;
	drmVBlank next = { .request = { .type = DRM_VBLANK_RELATIVE | crtc, .sequence = 1 } };

	if (display->info.double_buffered || display->is_manual_update)
		return;
	if (!self->has_vblank || !self->needs_no_damage ||
	    drmWaitVBlank(self->card->node.fd, &next))
		display->info.warning = "the driver cannot change pages here, so motion may tear";
}

/* The event may be for any display on this card, or for one that has been closed. */
static void on_flip(int fd, unsigned frame, unsigned seconds, unsigned microseconds, void *tag)
{
	(void)fd, (void)frame, (void)seconds, (void)microseconds;
	for (struct fbl_display *each = fbl_displays; each; each = each->next)
		if (each == tag)
			each->flip_pending = false;
}

static void drm_read_events(struct fbl_display *display, int timeout_ms)
{
	drmEventContext handlers = { .version = 2, .page_flip_handler = on_flip };
	struct pollfd card = { .fd = display->device_events, .events = POLLIN };

	if (poll(&card, 1, timeout_ms) > 0)
		drmHandleEvent(card.fd, &handlers);
}

static int drm_check(struct fbl_display *display)
{
	const struct drm *self = drm_of(display);
	const uint32_t id = self->output.connector;
	drmModeConnector *connector = drmModeGetConnectorCurrent(display->node->fd, id);

	/* A hub's connector goes away with its monitor. */
	if (!connector && errno != ENOENT)
		return fbl_node_fail(display->node, "reach the driver");
	display->disconnected = !connector || connector->connection == DRM_MODE_DISCONNECTED;
	drmModeFreeConnector(connector);
	if (!display->active || display->disconnected)
		return 0;
	return fbl_card_property(self->card, id, "link-status").value == DRM_MODE_LINK_STATUS_BAD
		       ? -ENOLINK
		       : 0;
}

const struct fbl_display_ops fbl_drm_ops = {
	.kind = FBL_DISPLAY_DRM,
	.name = "DRM",
	.size = sizeof(struct drm),
	.open = drm_open,
	.close = drm_close,
	.node_prefix = FBL_CARD_PREFIX,
	.describe = fbl_card_describe,
	.check_idle = fbl_card_check_idle,
	.acquire = drm_acquire,
	.release = drm_release,
	.flush = drm_flush,
	.find_picture = drm_find_picture,
	.add_page = drm_add_page,
	.flip = drm_flip,
	.wait_for_vblank = drm_wait_for_vblank,
	.read_events = drm_read_events,
	.check = drm_check,
};
