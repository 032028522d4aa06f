#include "peer.h"

#include <stdio.h>
#include <stdlib.h>

bool peer_fail(const struct peer *peer, const char *message)
{
	fprintf(stderr, "%s: %s\n", peer->ops->name, message);
	return false;
}

static bool provide_pixels(struct peer *peer)
{
	if (peer->ops->maps_pixels || peer->pixels)
		return true;
	peer->owns_pixels = true;
	peer->pixels = calloc((size_t)peer->width * (size_t)peer->height, sizeof(*peer->pixels));
	return peer->pixels || peer_fail(peer, "out of memory");
}

struct peer *peer_open(const struct peer_ops *ops, uint32_t *pixels, int32_t width, int32_t height)
{
	const struct peer fresh = { .ops = ops,
				    .width = width,
				    .height = height,
				    .pixels = ops->maps_pixels ? NULL : pixels };
	struct peer *peer = malloc(sizeof(*peer));

	if (!peer) {
		peer_fail(&fresh, "out of memory");
		return NULL;
	}
	*peer = fresh;
	if (provide_pixels(peer) && ops->open(peer))
		return peer;
	peer_close(peer);
	return NULL;
}

bool peer_load(struct peer *peer, const struct peer_batch *batch)
{
	peer->batch = *batch;
	return !peer->ops->load || peer->ops->load(peer);
}

void peer_draw(struct peer *peer)
{
	peer->ops->draw(peer);
}

void peer_close(struct peer *peer)
{
	if (!peer)
		return;
	if (peer->state)
		peer->ops->close(peer);
	if (peer->owns_pixels)
		free(peer->pixels);
	free(peer);
}
