/* From the scene's units to pixels. Functions that take a scene set its error if they fail. */
#ifndef FBL_CLI_DRAW_SCENE_TRANSFORM_H
#define FBL_CLI_DRAW_SCENE_TRANSFORM_H

#include "cli/draw/scene/values.h"

/* Turns `count` numbers, pairs of x and y, into pixels. */
bool place_points(struct scene *scene, double *numbers, size_t count);

/* The same for x, y, width and height. Returns false, and leaves them, if the sides would slant. */
bool place_rect(const struct transform *transform, double numbers[4]);

/* A coordinate that a zoom has taken far out of sight comes back to what int32_t holds. */
double within_reach(const struct transform *transform, double pixels);

double view_length(const struct transform *transform, double length);
/* The same for what must not shrink to nothing. */
double view_size(const struct transform *transform, double size);

#endif
