/* Above each panel: a sample of each line, its name, its latest value and its unit. */
#ifndef FBL_CLI_PLOT_CHART_LEGEND_H
#define FBL_CLI_PLOT_CHART_LEGEND_H

#include "cli/plot/chart/painter.h"

/* Formats a panel's latest values, for an axis of this `span`. It comes first in each frame. */
void legend_update(const struct painter *painter, struct chart *chart, size_t panel, double span);

/* The rows that a panel's legend needs at this width, up to `most`. NO_PANEL has the constants. */
int32_t legend_rows(struct painter *painter, struct chart *chart, size_t panel, int32_t width,
		    int32_t most);
int32_t legend_row_height(const struct painter *painter);
void paint_legend(struct painter *painter, struct chart *chart, size_t panel, struct fbl_rect box);

#endif
