/* Other people's line renderers behind one interface, to compare pixels and speed with them. */
#ifndef TESTS_PEERS_PEER_H
#define TESTS_PEERS_PEER_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

/* On-screen segments. The arrays are the caller's, and must last until they are drawn. */
struct peer_batch {
	const struct fbl_segment *segments;
	const uint32_t *colors; /* one each, or NULL for `color` */
	uint32_t color;
	size_t count;
};

struct peer {
	const struct peer_ops *ops;
	int32_t width, height;
	uint32_t *pixels; /* 0x..RRGGBB, with no row padding; the caller clears and reads them */
	bool owns_pixels;
	struct peer_batch batch;
	void *state;
};

/* Those that return false have said why on standard error. */
struct peer_ops {
	const char *name;
	bool maps_pixels; /* `open` sets `pixels`, rather than being given them */
	bool (*open)(struct peer *peer);
	bool (*load)(struct peer *peer); /* or NULL, if the batch needs no converting */
	void (*draw)(struct peer *peer);
	void (*close)(struct peer *peer); /* if `state` is set, even after a failed `open` */
};

extern const struct peer_ops peer_sdl2, peer_xorg, peer_opencv, peer_opencv_aa, peer_libgd;

/* With NULL for `pixels`, it has its own, which start black. Returns NULL, and says why, on
 * failure. */
struct peer *peer_open(const struct peer_ops *ops, uint32_t *pixels, int32_t width, int32_t height);

/* Puts a batch in the peer's own types. Do not time this: its users would have them already. */
bool peer_load(struct peer *peer, const struct peer_batch *batch);

/* Draws the loaded batch the fastest way that the peer has. The pixels are there on return. */
void peer_draw(struct peer *peer);

void peer_close(struct peer *peer);

/* For the wrappers: prints the peer's name and the message, and returns false. */
bool peer_fail(const struct peer *peer, const char *message);

FBL_END_DECLS

#endif
