/* The card's master, buffers and CRTCs. */
#include "fake/card.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Real offsets need more than 32 bits too. */
#define MAP_OFFSET(handle) ((uint64_t)(handle) << 32)

struct drm_mode_modeinfo fake_mode(uint16_t width, uint16_t height, uint32_t millihertz)
{
	return (struct drm_mode_modeinfo){ .clock = millihertz,
					   .hdisplay = width,
					   .vdisplay = height,
					   .htotal = 1000,
					   .vtotal = 1000 };
}

/* A driver without DirtyFB scans its memory out directly. */
uint32_t fake_card_pixel(const struct fake_card *card, int crtc, int x, int y)
{
	const uint32_t buffer = card->crtcs[crtc].now.buffer - FAKE_BUFFER_ID;
	const uint8_t *row = card->dirty_error == ENOSYS
				     ? card->buffers[buffer].memory.bytes + y * FAKE_PITCH
				     : card->crtcs[crtc].shown[y];

	return row[4 * x + 2] << 16 | row[4 * x + 1] << 8 | row[4 * x];
}

/* A buffer's handle is also its framebuffer's id. */
static struct fake_buffer *buffer_of(struct fake_card *card, uint32_t id)
{
	assert_in_range(id, FAKE_BUFFER_ID, FAKE_BUFFER_ID + FAKE_BUFFERS - 1);
	assert_non_null(card->buffers[id - FAKE_BUFFER_ID].memory.bytes);
	return &card->buffers[id - FAKE_BUFFER_ID];
}

static struct fake_crtc *crtc_of(struct fake_card *card, uint32_t id)
{
	assert_in_range(id, FAKE_CRTC_ID, FAKE_CRTC_ID + FAKE_CRTCS - 1);
	return &card->crtcs[id - FAKE_CRTC_ID];
}

static void show(struct fake_card *card, struct fake_crtc *crtc, uint32_t id)
{
	crtc->now.buffer = id;
	memset(crtc->shown, FAKE_STALE, sizeof(crtc->shown));
	if (id >= FAKE_BUFFER_ID)
		memcpy(crtc->shown, buffer_of(card, id)->memory.bytes,
		       buffer_of(card, id)->memory.size);
}

void fake_card_refresh(struct fake_card *card)
{
	for (struct fake_crtc *crtc = card->crtcs; crtc < card->crtcs + FAKE_CRTCS; crtc++) {
		if (!crtc->next_buffer)
			continue;

		const struct fake_memory *old = &buffer_of(card, crtc->now.buffer)->memory;

		/* Until the first flip there is only one page to draw in. */
		if (card->flips > 1 && memcmp(old->bytes, crtc->shown, old->size) != 0)
			fail_msg("the page on show was drawn in");
		show(card, crtc, crtc->next_buffer);
		crtc->next_buffer = 0;
		if (!card->loses_events)
			assert_true(write(card->master->events, &crtc->flip, sizeof(crtc->flip)) >
				    0);
	}
}

static int create_dumb(struct fake_card *card, struct drm_mode_create_dumb *dumb)
{
	uint32_t index = 0;

	while (card->buffers[index].memory.bytes)
		assert_true(++index < FAKE_BUFFERS);
	dumb->handle = FAKE_BUFFER_ID + index;
	dumb->pitch = FAKE_PITCH;
	dumb->size = FAKE_PITCH * dumb->height;
	card->buffers[index] = (struct fake_buffer){ fake_memory_create(dumb->size), dumb->width,
						     dumb->height, dumb->bpp };
	return 0;
}

static int add_framebuffer(struct fake_card *card, uint32_t handle, uint32_t pitch, uint32_t format,
			   uint32_t *id)
{
	assert_int_equal(pitch, FAKE_PITCH);
	buffer_of(card, handle)->format = format;
	*id = handle;
	return 0;
}

static int remove_framebuffer(struct fake_card *card, uint32_t id)
{
	for (int i = 0; i < FAKE_CRTCS && !fake.may_differ; i++)
		if (card->crtcs[i].now.buffer == id || card->crtcs[i].next_buffer == id)
			fail_msg("a buffer was removed while on show");
	buffer_of(card, id)->format = 0;
	return 0;
}

static bool has_format(const struct fake_card *card, uint32_t format)
{
	for (uint32_t i = 0; i < card->format_count; i++)
		if (card->formats[i] == format)
			return true;
	return false;
}

static uint32_t format_of(struct fake_card *card, uint32_t id)
{
	return id >= FAKE_BUFFER_ID ? buffer_of(card, id)->format : id ? DRM_FORMAT_XRGB8888 : 0;
}

/* Anyone may ask, but only root and the master get a handle. */
static int get_framebuffer(struct fake_card *card, const struct fake_file *file,
			   struct drm_mode_fb_cmd2 *out)
{
	if (!out->fb_id)
		return ENOENT;
	out->pixel_format = format_of(card, out->fb_id);
	out->handles[0] = card->is_root || card->master == file ? out->fb_id : 0;
	card->open_handles += out->handles[0] != 0;
	if (out->fb_id < FAKE_BUFFER_ID)
		return 0;
	out->width = buffer_of(card, out->fb_id)->width;
	out->height = buffer_of(card, out->fb_id)->height;
	out->pitches[0] = FAKE_PITCH;
	out->flags = DRM_MODE_FB_MODIFIERS;
	out->modifier[0] = buffer_of(card, out->fb_id)->modifier;
	return 0;
}

struct fake_buffer *fake_card_show_foreign(struct fake_card *card, uint32_t format)
{
	struct drm_mode_create_dumb dumb = { .width = 64, .height = FAKE_ROWS, .bpp = 32 };

	create_dumb(card, &dumb);

	struct fake_buffer *buffer = buffer_of(card, dumb.handle);

	buffer->format = format;
	buffer->is_foreign = card->has_other_master = true;
	card->crtcs[0].now.mode = fake_mode(8, 4, 60000);
	card->crtcs[0].now.buffer = dumb.handle;
	card->crtcs[0].found = card->crtcs[0].now;
	return buffer;
}

static int set_crtc(struct fake_card *card, const struct drm_mode_crtc *wanted)
{
	const uint32_t *ids = fake_pointer(wanted->set_connectors_ptr);
	struct fake_crtc *crtc = crtc_of(card, wanted->crtc_id);
	uint32_t connectors = 0;

	assert_int_equal(!wanted->mode_valid, !wanted->fb_id);
	assert_int_equal(!wanted->mode_valid, !wanted->count_connectors);
	if (wanted->fb_id >= FAKE_BUFFER_ID) {
		const struct fake_buffer *buffer = buffer_of(card, wanted->fb_id);

		if (!has_format(card, buffer->format))
			return EINVAL;
		if (buffer->width < wanted->mode.hdisplay || buffer->height < wanted->mode.vdisplay)
			return ENOSPC;
	}
	for (uint32_t i = 0; i < wanted->count_connectors; i++) {
		const uint32_t index = ids[i] - FAKE_CONNECTOR_ID;

		assert_true(card->connectors[index].possible_crtcs >> (crtc - card->crtcs) & 1);
		connectors |= 1U << index;
	}
	fake_card_refresh(card);
	for (int i = 0; i < FAKE_CRTCS; i++)
		card->crtcs[i].now.connectors &= ~connectors;
	if (!crtc->now.buffer)
		crtc->format_at_enable = format_of(card, wanted->fb_id);
	card->turn_offs += !wanted->fb_id;
	crtc->now.connectors = connectors;
	crtc->now.x = wanted->x;
	crtc->now.y = wanted->y;
	crtc->now.mode = wanted->mode;
	show(card, crtc, wanted->fb_id);
	card->mode_sets++;
	return 0;
}

static int flip(struct fake_card *card, const struct drm_mode_crtc_page_flip *wanted)
{
	struct fake_crtc *crtc = crtc_of(card, wanted->crtc_id);

	if (card->flip_error)
		return card->flip_error;
	if (crtc->next_buffer)
		fail_msg("a second flip came before the first had ended");
	assert_int_equal(wanted->flags, DRM_MODE_PAGE_FLIP_EVENT);
	assert_int_not_equal(wanted->fb_id, crtc->now.buffer);
	crtc->next_buffer = wanted->fb_id;
	crtc->flip = (struct drm_event_vblank){ { DRM_EVENT_FLIP_COMPLETE, sizeof(crtc->flip) },
						wanted->user_data };
	card->flips++;
	if (!card->has_vblank)
		fake_card_refresh(card);
	return 0;
}

static void send_clip(struct fake_card *card, uint32_t id, struct drm_clip_rect clip)
{
	const struct fake_buffer *buffer = buffer_of(card, id);
	const size_t first = clip.x1 * buffer->bits / 8, end = (clip.x2 * buffer->bits + 7) / 8;

	assert_in_range(clip.x2, clip.x1 + 1, buffer->width);
	assert_in_range(clip.y2, clip.y1 + 1, buffer->height);
	card->last_clip = clip;
	card->pixels_sent += (clip.x2 - clip.x1) * (clip.y2 - clip.y1);
	for (int i = 0; i < FAKE_CRTCS; i++)
		for (int y = clip.y1; y < clip.y2 && card->crtcs[i].now.buffer == id; y++)
			memcpy(&card->crtcs[i].shown[y][first],
			       buffer->memory.bytes + y * FAKE_PITCH + first, end - first);
}

static int dirty(struct fake_card *card, const struct drm_mode_fb_dirty_cmd *wanted)
{
	const struct drm_clip_rect *clips = fake_pointer(wanted->clips_ptr);

	assert_in_range(wanted->num_clips, 1, DRM_MODE_FB_DIRTY_MAX_CLIPS);
	card->dirty_calls++;
	for (uint32_t i = 0; i < wanted->num_clips && !card->dirty_error; i++)
		send_clip(card, wanted->fb_id, clips[i]);
	return card->dirty_error;
}

static int transfer_gamma(struct fake_card *card, const struct drm_mode_crtc_lut *lut, bool set)
{
	const uint64_t tables[] = { lut->red, lut->green, lut->blue };

	assert_int_equal(lut->gamma_size, card->gamma_size);
	for (size_t i = 0; i < 3; i++) {
		void *own = crtc_of(card, lut->crtc_id)->now.gamma[i];
		void *theirs = fake_pointer(tables[i]);

		memcpy(set ? own : theirs, set ? theirs : own, lut->gamma_size * sizeof(uint16_t));
	}
	return 0;
}

static int as_master(struct fake_card *card, uint32_t request, void *data)
{
	const struct drm_mode_obj_set_property *property = data;

	switch (request) {
	case DRM_IOCTL_AUTH_MAGIC:
		return EINVAL;
	case DRM_IOCTL_DROP_MASTER:
		fake_card_refresh(card);
		card->master = NULL;
		return 0;
	case DRM_IOCTL_MODE_SETCRTC:
		return set_crtc(card, data);
	case DRM_IOCTL_MODE_PAGE_FLIP:
		return flip(card, data);
	case DRM_IOCTL_MODE_DIRTYFB:
		return dirty(card, data);
	case DRM_IOCTL_MODE_SETGAMMA:
		return transfer_gamma(card, data, true);
	default:
		assert_int_equal(property->prop_id, FAKE_ROTATION_PROPERTY);
		card->crtcs[property->obj_id - FAKE_PRIMARY_ID].now.rotation = property->value;
		return 0;
	}
}

static int become_master(struct fake_card *card, struct fake_file *file)
{
	if (card->has_other_master || (card->master && card->master != file))
		return EBUSY;
	card->master = file;
	return 0;
}

static int card_ioctl(struct fake_file *file, uint32_t request, void *data)
{
	struct fake_card *card = (struct fake_card *)file->node;
	struct drm_version *version = data;
	struct drm_mode_fb_cmd *legacy = data;
	struct drm_mode_fb_cmd2 *added = data;
	struct drm_mode_map_dumb *mapped = data;

	if (card->only_renders && request != DRM_IOCTL_VERSION)
		return EOPNOTSUPP;
	switch (request) {
	case DRM_IOCTL_VERSION:
		version->name_len = snprintf(version->name, version->name_len, "%s", card->driver);
		return 0;
	case DRM_IOCTL_SET_CLIENT_CAP:
		file->sees_planes = true;
		return 0;
	case DRM_IOCTL_SET_MASTER:
		return become_master(card, file);
	case DRM_IOCTL_MODE_CREATE_DUMB:
		return create_dumb(card, data);
	case DRM_IOCTL_MODE_MAP_DUMB:
		mapped->offset = MAP_OFFSET(mapped->handle);
		return 0;
	case DRM_IOCTL_MODE_DESTROY_DUMB:
		fake_memory_destroy(&buffer_of(card, *(uint32_t *)data)->memory);
		return 0;
	case DRM_IOCTL_MODE_ADDFB:
		return add_framebuffer(card, legacy->handle, legacy->pitch, card->formats[0],
				       &legacy->fb_id);
	case DRM_IOCTL_MODE_ADDFB2:
		return card->add_error ? card->add_error
				       : add_framebuffer(card, added->handles[0], added->pitches[0],
							 added->pixel_format, &added->fb_id);
	case DRM_IOCTL_MODE_GETFB2:
		return get_framebuffer(card, file, data);
	case DRM_IOCTL_GEM_CLOSE:
		card->open_handles--;
		return 0;
	case DRM_IOCTL_MODE_RMFB:
		return remove_framebuffer(card, *(uint32_t *)data);
	case DRM_IOCTL_MODE_GETGAMMA:
		return transfer_gamma(card, data, false);
	case DRM_IOCTL_AUTH_MAGIC:
	case DRM_IOCTL_DROP_MASTER:
	case DRM_IOCTL_MODE_SETCRTC:
	case DRM_IOCTL_MODE_PAGE_FLIP:
	case DRM_IOCTL_MODE_DIRTYFB:
	case DRM_IOCTL_MODE_SETGAMMA:
	case DRM_IOCTL_MODE_OBJ_SETPROPERTY:
		return card->master == file ? as_master(card, request, data) : EACCES;
	default:
		return fake_card_query(card, file, request, data);
	}
}

static int card_open(struct fake_file *file)
{
	struct fake_card *card = (struct fake_card *)file->node;

	for (int i = 0; i < FAKE_CRTCS && !card->was_opened; i++)
		card->crtcs[i].found = card->crtcs[i].now;
	card->was_opened = true;
	become_master(card, file);
	return 0;
}

static void card_close(struct fake_file *file)
{
	struct fake_card *card = (struct fake_card *)file->node;

	if (card->master == file)
		card->master = NULL;
}

static int card_map(struct fake_file *file, size_t size, off_t offset, int *memory_fd)
{
	const struct fake_buffer *buffer = buffer_of((struct fake_card *)file->node, offset >> 32);

	assert_int_equal(offset, MAP_OFFSET(offset >> 32));
	assert_in_range(size, buffer->is_foreign ? 1 : buffer->memory.size, buffer->memory.size);
	*memory_fd = buffer->memory.fd;
	return 0;
}

static void card_pass_time(struct fake_node *node)
{
	fake_card_refresh((struct fake_card *)node);
}

/* As if another program had the card open, so that the last close tidies nothing up. */
static void card_finish(struct fake_node *node, bool check)
{
	struct fake_card *card = (struct fake_card *)node;

	for (int i = 0; i < FAKE_CRTCS && check && card->was_opened; i++)
		assert_memory_equal(&card->crtcs[i].now, &card->crtcs[i].found,
				    sizeof(struct fake_setting));
	assert_false(check && card->open_handles);
	for (int i = 0; i < FAKE_BUFFERS; i++) {
		assert_false(check && !card->buffers[i].is_foreign &&
			     (card->buffers[i].memory.bytes || card->buffers[i].format));
		fake_memory_destroy(&card->buffers[i].memory);
	}
}

struct fake_card *fake_add_card(int number)
{
	static const struct fake_driver driver = { .open = card_open,
						   .close = card_close,
						   .ioctl = card_ioctl,
						   .map = card_map,
						   .pass_time = card_pass_time,
						   .finish = card_finish };
	char path[32];

	snprintf(path, sizeof(path), "/dev/dri/card%d", number);

	struct fake_card *card = fake_add_node(path, &driver, sizeof(*card));

	card->driver = "panel";
	card->formats[card->format_count++] = DRM_FORMAT_XRGB8888;
	card->gamma_size = 256;
	for (int i = 0; i < FAKE_CONNECTORS; i++)
		card->connectors[i] = (struct fake_connector){
			.connection = i ? DRM_MODE_DISCONNECTED : DRM_MODE_CONNECTED,
			.type = DRM_MODE_CONNECTOR_HDMIA,
			.possible_crtcs = 3,
			.orientation = "Normal",
			.modes = { fake_mode(64, 32, 60000), fake_mode(8, 4, 60000) },
			.mode_count = 2,
		};
	card->crtcs[0].format_at_enable = DRM_FORMAT_XRGB8888;
	card->crtcs[0].now = (struct fake_setting){ FAKE_CONSOLE_BUFFER, 3, 5, 1,
						    .mode = fake_mode(64, 32, 60000) };
	for (int i = 0; i < FAKE_CRTCS; i++) {
		card->crtcs[i].now.rotation = DRM_MODE_ROTATE_0;
		memset(card->crtcs[i].now.gamma, 0x11, sizeof(card->crtcs[i].now.gamma));
	}
	return card;
}
