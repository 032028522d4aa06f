/* Each runs its races and prints a Markdown table. */
#ifndef TESTS_COMPARE_TABLES_H
#define TESTS_COMPARE_TABLES_H

#include "race.h"

#define FULL_WIDTH 1920
#define FULL_HEIGHT 1080

/* Where print_peers() saves its chart, or NULL. */
extern const char *chart_path;

void print_peers(void);
void print_kernels(void);
void print_formats(void);
void print_sizes(void);
void print_small_batches(void);
void print_clipping(void);
void print_styles(void);
void print_walks(void);

/* Rows for the table of formats. */
void print_polylines(void);

/* A table with a column for each shape. */
void print_shapes_head(const char *corner);

/* Races every shape, and prints a row for each runner after the first, as a ratio to that one. */
void print_ratios(struct field *field, bool colored, const char *label);

#endif
