/* Random figures, of every kind that the library draws and with every kind of pen. */
#ifndef TESTS_FIGURE_H
#define TESTS_FIGURE_H

#include <fbline/fbline.h>

/* The same seed gives the same figure, of about `size` pixels. It changes the pen and the clip. */
void draw_figure(struct fbl_canvas *canvas, uint64_t seed, int32_t size);

#endif
