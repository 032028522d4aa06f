/* Above each panel: a sample of each line, its name, its latest value and its unit. */
#ifndef FBL_CLI_PLOT_CHART_LEGEND_H
#define FBL_CLI_PLOT_CHART_LEGEND_H

#include "cli/plot/chart/painter.h"

/* Formats the latest values. Call it in each frame before the other legend functions. */
void legend_update(const struct painter *painter, struct chart *chart);

/* The rows that a panel's legend needs at this width, up to `most`. NO_PANEL has the constants. */
int32_t legend_rows(struct painter *painter, struct chart *chart, size_t panel, int32_t width,
		    int32_t most);
int32_t legend_row_height(const struct painter *painter);
void paint_legend(struct painter *painter, struct chart *chart, size_t panel, struct fbl_rect box);

#endif
