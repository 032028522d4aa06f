/* The headline ratios as a picture, drawn by fbline. */
#ifndef TESTS_COMPARE_CHART_H
#define TESTS_COMPARE_CHART_H

#include "race.h"

#define CHART_ROWS (2 * SHAPE_COUNT)
#define CHART_BARS 3

/* For each workload: single calls, a batch, and a batch on two threads. */
void save_chart(const char *path, double (*ratios)[CHART_BARS]);

#endif
