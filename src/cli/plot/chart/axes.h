/* Choosing ticks that fit, and drawing them with their grid. */
#ifndef FBL_CLI_PLOT_CHART_AXES_H
#define FBL_CLI_PLOT_CHART_AXES_H

#include "cli/plot/chart/painter.h"
#include "cli/plot/chart/ticks.h"

void choose_x_ticks(const struct painter *painter, const struct axis *axis, int32_t width,
		    struct ticks *out);

/* Right of `head`, puts the ticks of a sweep's `previous` pass in place of those in `ticks`. */
void splice_x_ticks(const struct painter *painter, const struct axis *previous, double head,
		    int32_t width, struct ticks *ticks);

void choose_y_ticks(const struct painter *painter, const struct axis *axis, struct panel *panel);
int32_t widest_label(const struct painter *painter, const struct ticks *ticks);

/* A panel's background, grid, frame and y labels. */
void paint_panel(struct painter *painter, const struct mapping *mapping, const struct ticks *x,
		 const struct ticks *y);

void paint_x_labels(struct painter *painter, const struct mapping *mapping,
		    const struct ticks *ticks);

#endif
