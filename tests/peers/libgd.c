/* libgd, with blending off. */
#include <gd.h>

#include "peer.h"

/* gd allocates each row apart. They make way for those of the peer's buffer. */
static bool open_libgd(struct peer *peer)
{
	gdImagePtr image = peer->state = gdImageCreateTrueColor(peer->width, peer->height);

	if (!image)
		return peer_fail(peer, "cannot create an image");
	for (int32_t y = 0; y < peer->height; y++) {
		gdFree(image->tpixels[y]);
		image->tpixels[y] = (int *)peer->pixels + (size_t)y * (size_t)peer->width;
	}
	gdImageAlphaBlending(image, gdEffectReplace);
	return true;
}

static void draw_libgd(struct peer *peer)
{
	const struct peer_batch batch = peer->batch;

	for (size_t i = 0; i < batch.count; i++) {
		const struct fbl_segment line = batch.segments[i];
		const uint32_t rgb = (batch.colors ? batch.colors[i] : batch.color) & 0xffffff;

		gdImageLine(peer->state, line.x0, line.y0, line.x1, line.y1, (int)rgb);
	}
}

static void close_libgd(struct peer *peer)
{
	gdImagePtr image = peer->state;

	for (int32_t y = 0; y < peer->height; y++)
		image->tpixels[y] = NULL;
	gdImageDestroy(image);
}

const struct peer_ops peer_libgd = {
	.name = "libgd",
	.open = open_libgd,
	.draw = draw_libgd,
	.close = close_libgd,
};
