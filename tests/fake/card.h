/* A DRM card. Like a USB display, it shows memory only on a mode set, a flip or DirtyFB. */
#ifndef TESTS_FAKE_CARD_H
#define TESTS_FAKE_CARD_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "fake/system.h"

#define FAKE_CRTCS 2
#define FAKE_CONNECTORS 3
#define FAKE_BUFFERS 4
#define FAKE_PITCH 256 /* whatever the width */
#define FAKE_ROWS 32

/* Each kind of object counts up from its own id. */
enum fake_id {
	FAKE_CONSOLE_BUFFER = 7,
	FAKE_CRTC_ID = 10,
	FAKE_CONNECTOR_ID = 20,
	FAKE_ENCODER_ID = 30,
	FAKE_PRIMARY_ID = 40,
	FAKE_OVERLAY_ID = 50,
	FAKE_BUFFER_ID = 60,
	FAKE_ROTATION_PROPERTY = 70,
	FAKE_TYPE_PROPERTY,
	FAKE_ORIENTATION_PROPERTY,
	FAKE_HEADSET_PROPERTY,
};

/* What a program has to leave as it found it. */
struct fake_setting {
	uint32_t buffer, x, y;
	uint32_t connectors; /* a bit for each index */
	uint32_t rotation;
	struct drm_mode_modeinfo mode;
	uint16_t gamma[3][256];
};

struct fake_crtc {
	struct fake_setting now, found;
	uint8_t shown[FAKE_ROWS][FAKE_PITCH];
	struct drm_event_vblank flip;
	uint32_t format_at_enable; /* of the buffer with which it was last turned on */
	uint32_t next_buffer;	   /* of the flip that waits for the refresh, or 0 */
};

struct fake_connector {
	drmModeConnection connection;
	uint32_t type, possible_crtcs;
	const char *orientation;
	bool is_headset;
	struct drm_mode_modeinfo modes[4];
	uint32_t mode_count;
};

struct fake_buffer {
	struct fake_memory memory;
	uint32_t width, height, bits;
	uint32_t format; /* 0 unless it is a framebuffer */
	uint64_t modifier;
	bool is_foreign; /* another program's */
};

struct fake_card {
	struct fake_node node;
	const char *driver;
	struct fake_crtc crtcs[FAKE_CRTCS];
	struct fake_connector connectors[FAKE_CONNECTORS]; /* HDMI-A-1 and so on */
	uint32_t formats[4], format_count;
	uint32_t gamma_size;
	bool only_renders, lacks_dumb, has_vblank, loses_events, has_other_master;
	bool is_root;
	int add_error, dirty_error, flip_error;

	struct fake_buffer buffers[FAKE_BUFFERS];
	struct fake_file *master;
	bool was_opened;
	int flips, mode_sets, turn_offs;
	int dirty_calls, open_handles;
	struct drm_clip_rect last_clip;
	size_t pixels_sent; /* by DirtyFB */
};

/* The console is at 64x32 on the first connector, and the others are disconnected. */
struct fake_card *fake_add_card(int number);

struct drm_mode_modeinfo fake_mode(uint16_t width, uint16_t height, uint32_t millihertz);

/* Has another master show a buffer of the largest size on the first CRTC, from (3, 5) on. */
struct fake_buffer *fake_card_show_foreign(struct fake_card *card, uint32_t format);

/* Ends the flips that wait for the refresh. */
void fake_card_refresh(struct fake_card *card);

/* A pixel of XRGB8888 on a CRTC's screen, as 0xRRGGBB. */
uint32_t fake_card_pixel(const struct fake_card *card, int crtc, int x, int y);

/* Between the parts of the card. */
int fake_card_query(struct fake_card *card, struct fake_file *file, uint32_t request, void *data);
void *fake_pointer(uint64_t address);

#endif
