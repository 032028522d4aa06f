/* SDL2's software renderer, told to draw lines as lines and not as points or triangles. */
#include <SDL2/SDL.h>

#include "peer.h"

struct sdl2 {
	SDL_Surface *surface;
	SDL_Renderer *renderer;
};

static bool open_sdl2(struct peer *peer)
{
	struct sdl2 *sdl = peer->state = calloc(1, sizeof(*sdl));

	if (!sdl)
		return peer_fail(peer, "out of memory");
	SDL_SetHintWithPriority(SDL_HINT_RENDER_LINE_METHOD, "2", SDL_HINT_OVERRIDE);
	sdl->surface =
		SDL_CreateRGBSurfaceWithFormatFrom(peer->pixels, peer->width, peer->height, 32,
						   4 * peer->width, SDL_PIXELFORMAT_RGB888);
	sdl->renderer = sdl->surface ? SDL_CreateSoftwareRenderer(sdl->surface) : NULL;
	return sdl->renderer || peer_fail(peer, SDL_GetError());
}

static void set_color(SDL_Renderer *renderer, uint32_t rgb)
{
	SDL_SetRenderDrawColor(renderer, (Uint8)(rgb >> 16), (Uint8)(rgb >> 8), (Uint8)rgb, 255);
}

static void draw_sdl2(struct peer *peer)
{
	const struct peer_batch batch = peer->batch;
	SDL_Renderer *renderer = ((struct sdl2 *)peer->state)->renderer;

	set_color(renderer, batch.color);
	for (size_t i = 0; i < batch.count; i++) {
		const struct fbl_segment line = batch.segments[i];

		if (batch.colors)
			set_color(renderer, batch.colors[i]);
		SDL_RenderDrawLine(renderer, line.x0, line.y0, line.x1, line.y1);
	}
	SDL_RenderFlush(renderer);
}

static void close_sdl2(struct peer *peer)
{
	struct sdl2 *sdl = peer->state;

	if (sdl->renderer)
		SDL_DestroyRenderer(sdl->renderer);
	SDL_FreeSurface(sdl->surface);
	free(sdl);
}

const struct peer_ops peer_sdl2 = {
	.name = "SDL2",
	.open = open_sdl2,
	.draw = draw_sdl2,
	.close = close_sdl2,
};
