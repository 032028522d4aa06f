/* Each runs its races and prints a Markdown table. */
#ifndef TESTS_COMPARE_TABLES_H
#define TESTS_COMPARE_TABLES_H

#include "race.h"

#define FULL_WIDTH 1920
#define FULL_HEIGHT 1080

/* The command line's options. Each may be NULL. */
extern struct settings {
	const char *chart;    /* where print_peers() saves its chart */
	const char *pictures; /* the folder where print_strokes() saves what each contender drew */
	const char *rows;     /* an extended regular expression */
} settings;

/* Whether --rows lets this row run. */
bool is_wanted(const char *row);

void print_frames(void);
void print_peers(void);
void print_kernels(void);
void print_formats(void);
void print_sizes(void);
void print_small_batches(void);
void print_clipping(void);
void print_styles(void);
void print_walks(void);
void print_strokes(void);
void print_strokes_alone(void);
void print_stroke_threads(void);
void print_cliffs(void);
void print_blits(void);
void print_floats(void);

/* Rows for the table of formats. */
void print_polylines(void);

/* A table with a column for each shape. */
void print_shapes_head(const char *corner);

/* Races every shape, and prints a row for each runner after the first, as a ratio to that one. */
void print_ratios(struct field *field, bool colored, const char *label);

#endif
