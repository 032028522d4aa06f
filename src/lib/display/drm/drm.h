/* The parts of the DRM display. */
#ifndef FBL_DISPLAY_DRM_DRM_H
#define FBL_DISPLAY_DRM_DRM_H

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "lib/display/display.h"

/* The kernel's masks allow a card 32 of each. */
#define FBL_MAX_CRTCS 32
#define FBL_MAX_CONNECTORS 32

#define FBL_MAX_PLANE_FORMATS 64
#define FBL_MAX_SAVED_PLANES 16
#define FBL_COLOR_TABLES 3

/* A connector as it was last read. */
struct fbl_connector {
	drmModeConnector *state; /* NULL if it has gone, as one on a hub may */
	uint32_t crtc;		 /* the one that drives it, or 0 */
	char name[32];
};

/* A card has one master, so all of the process's displays on it share one descriptor. */
struct fbl_card {
	struct fbl_node node;  /* first, so that a display's node leads to its card */
	drmModeRes *resources; /* as of the latest fbl_card_open() */
	struct fbl_connector connectors[FBL_MAX_CONNECTORS];
	int connector_count;
	char driver[32];
	unsigned quirks;
	unsigned users;
	uint32_t active_crtcs;			   /* a bit for each index */
	uint32_t connectors_in_use[FBL_MAX_CRTCS]; /* the id that is open on each CRTC, or 0 */
};

/* A connector, and all that is chosen to drive it. */
struct fbl_output {
	char name[32];
	uint32_t connector, crtc, crtc_index;
	bool is_active; /* that CRTC drives the connector already */
	uint32_t plane; /* the primary one, or 0 if unknown */
	drmModeModeInfo mode;
	uint32_t format;
	uint32_t formats[FBL_MAX_PLANE_FORMATS]; /* that can be drawn, best first */
	size_t format_count;
	int32_t rotation;
	uint32_t reflection; /* DRM_MODE_REFLECT_X and _Y, which the plane does */
	uint32_t type;	     /* DRM_MODE_CONNECTOR_... */
};

/* What a CRTC showed before. */
struct fbl_crtc_state {
	drmModeCrtc crtc;
	uint32_t connectors[FBL_MAX_CONNECTORS];
	int connector_count;
	uint32_t format;	   /* of its buffer; read only for FBL_QUIRK_FORMAT_AT_ENABLE */
	uint16_t *gamma, *palette; /* the saved table and ours, in one block; NULL if not needed */
};

struct fbl_property {
	uint32_t object, id; /* `id` and `value` are 0 if there is no such property */
	uint64_t value;
	char label[DRM_PROP_NAME_LEN]; /* the name of an enum's value */
};

struct fbl_saved_plane {
	uint32_t id, framebuffer;
	uint32_t position[8]; /* in the order of drmModeSetPlane() */
};

/* What a former owner left on a CRTC. */
struct fbl_kms_state {
	struct fbl_property rotation, color_tables[FBL_COLOR_TABLES];
	struct fbl_saved_plane planes[FBL_MAX_SAVED_PLANES];
	size_t plane_count;
};

struct fbl_dumb {
	uint32_t handle, framebuffer; /* 0 if there is none */
};

/* card.c */
int fbl_card_open(struct fbl_card **out, const char *path, int fd);
void fbl_card_close(struct fbl_card *card);
int fbl_card_take_master(const struct fbl_card *card);
void fbl_card_drop_master_if_idle(const struct fbl_card *card);
int fbl_card_check_idle(const char *path);
int fbl_card_check_fbdev(const struct fbl_card *card, bool *may_show_console);

/* fbl_node_fail() for the calls that only the master may make. */
int fbl_card_fail(const struct fbl_card *card, const char *action);

/* object.c */
struct fbl_property fbl_card_property(const struct fbl_card *card, uint32_t object,
				      const char *name);

/* Gives zeros, and sets errno, if it cannot be read. */
drmModeCrtc fbl_card_crtc(const struct fbl_card *card, uint32_t id);

/* Renews one of `connectors`. A probe looks for a monitor, which can make a screen flicker. */
int fbl_card_read_connector(struct fbl_card *card, int index, bool probes);

/* For the result of drmModeGetFB2(), which may have opened handles. Accepts NULL. */
void fbl_card_free_buffer(const struct fbl_card *card, drmModeFB2 *buffer);

/* Returns 0 if there is no such framebuffer. */
uint32_t fbl_card_buffer_format(const struct fbl_card *card, uint32_t id);

/* output.c */
int fbl_output_choose(struct fbl_output *output, struct fbl_card *card,
		      const struct fbl_display_config *config);
int fbl_output_plan(struct fbl_output *output, const struct fbl_card *card,
		    const struct fbl_connector *connector, const struct fbl_display_config *config);
struct fbl_display_info fbl_output_info(const struct fbl_output *output,
					const struct fbl_card *card);

/* mode.c and plane.c: both choices need the output's CRTC. */
int fbl_output_choose_mode(struct fbl_output *output, const struct fbl_card *card,
			   const drmModeConnector *connector, struct fbl_video_mode wanted);
int fbl_output_choose_format(struct fbl_output *output, const struct fbl_card *card,
			     uint32_t wanted);
struct fbl_video_mode fbl_drm_mode(const drmModeModeInfo *mode);

/* crtc.c */
int fbl_crtc_save(struct fbl_crtc_state *state, struct fbl_card *card,
		  const struct fbl_output *output);
int fbl_crtc_show(struct fbl_crtc_state *state, const struct fbl_card *card,
		  struct fbl_output *output, uint32_t framebuffer);
/* Async-signal-safe. */
void fbl_crtc_restore(struct fbl_crtc_state *state, const struct fbl_card *card,
		      const struct fbl_output *output);

/* kms_state.c */
int fbl_kms_save_and_clear(struct fbl_kms_state *kms, const struct fbl_card *card,
			   const struct fbl_output *output);
/* Async-signal-safe. */
void fbl_kms_restore(struct fbl_kms_state *kms, const struct fbl_card *card,
		     const struct fbl_output *output);

/* dumb.c */
int fbl_dumb_create(struct fbl_dumb *dumb, struct fbl_page *page, const struct fbl_card *card,
		    struct fbl_output *output);
void fbl_dumb_destroy(struct fbl_dumb *dumb, struct fbl_page *page, const struct fbl_card *card);
size_t fbl_dumb_stride(const struct fbl_card *card, const struct fbl_output *output);

/* snapshot.c */
int fbl_snapshot_map(struct fbl_page *page, struct fbl_display_info *info,
		     const struct fbl_card *card, const struct fbl_output *output);

/* describe.c */
void fbl_card_describe(const char *path, fbl_info_visitor *visit, void *context);

#endif
