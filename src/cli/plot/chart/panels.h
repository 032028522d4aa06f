/* Which series share a panel, and each panel's scale. */
#ifndef FBL_CLI_PLOT_CHART_PANELS_H
#define FBL_CLI_PLOT_CHART_PANELS_H

#include "cli/plot/chart/model.h"

/* Marks the constants. Call it in each frame before panels_arrange(). */
void panels_find_constants(struct chart *chart);

/* Assigns each other shown series to one of at most `most` panels. Regroups only if necessary. */
void panels_arrange(struct chart *chart, size_t most);

/* The y range for a panel's samples between the ends of `x`. */
struct range panel_scale(struct chart *chart, size_t panel, struct range x);

#endif
