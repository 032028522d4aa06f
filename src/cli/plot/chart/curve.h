/* Drawing one series. */
#ifndef FBL_CLI_PLOT_CHART_CURVE_H
#define FBL_CLI_PLOT_CHART_CURVE_H

#include "cli/plot/chart/painter.h"

void paint_series(struct painter *painter, const struct chart *chart, const struct series *series,
		  const struct mapping *mapping);

#endif
