/* The benchmark behind scripts/compare: prints the tables named. */
#include <err.h>
#include <getopt.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tables.h"

static const struct table {
	const char *name, *title;
	void (*print)(void);
} tables[] = {
	{ "frames", "Whole frames", print_frames },
	{ "peers", "Beside the peers", print_peers },
	{ "kernels", "Each kernel, as a ratio to the textbook loop", print_kernels },
	{ "formats", "Pixel sizes, as a ratio to the textbook loop for that size", print_formats },
	{ "sizes", "Buffer sizes, as a ratio to the textbook loop", print_sizes },
	{ "batches", "Small batches, as a ratio to fbl_line", print_small_batches },
	{ "clipping", "Clipping", print_clipping },
	{ "styles", "Styles", print_styles },
	{ "walks", "The Bresenham routine, as a ratio to the fixed-point walk", print_walks },
	{ "strokes", "Strokes, as a ratio to the fastest peer", print_strokes },
	{ "alone", "Strokes by fbline alone, for a profiler", print_strokes_alone },
	{ "threads", "Batches of wide smooth lines on two threads", print_stroke_threads },
	{ "blits", "Blits, as a ratio to the peer's speed", print_blits },
	{ "floats", "Floating-point calls", print_floats },
	{ "cliffs", "The slowest strokes", print_cliffs },
};

struct settings settings;
static regex_t rows;

static void print_table(const struct table *table)
{
	printf("### %s\n\n", table->title);
	table->print();
	putchar('\n');
}

static const struct table *table_named(const char *name)
{
	for (size_t i = 0; i < COUNT(tables); i++)
		if (strcmp(name, tables[i].name) == 0)
			return &tables[i];
	errx(2, "there is no table '%s'", name);
}

bool is_wanted(const char *row)
{
	return !settings.rows || regexec(&rows, row, 0, NULL, 0) == 0;
}

static void read_options(int argc, char **argv)
{
	static const struct option options[] = { { "chart", required_argument, NULL, 'c' },
						 { "pictures", required_argument, NULL, 'p' },
						 { "rows", required_argument, NULL, 'r' },
						 { 0 } };

	for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
		if (option == 'c')
			settings.chart = optarg;
		else if (option == 'p')
			settings.pictures = optarg;
		else if (option == 'r')
			settings.rows = optarg;
		else
			exit(2);
	}
	if (settings.rows && regcomp(&rows, settings.rows, REG_EXTENDED | REG_NOSUB) != 0)
		errx(2, "'%s' is not a regular expression", settings.rows);
}

int main(int argc, char **argv)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	read_options(argc, argv);
	for (int i = optind; i < argc; i++)
		print_table(table_named(argv[i]));
	return 0;
}
