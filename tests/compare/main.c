/* The benchmark behind scripts/compare: prints the tables named, or all. */
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "tables.h"

static const struct table {
	const char *name, *title;
	void (*print)(void);
} tables[] = {
	{ "peers", "Beside the peers", print_peers },
	{ "kernels", "Each kernel, as a ratio to the textbook loop", print_kernels },
	{ "formats", "Pixel sizes, as a ratio to the textbook loop for that size", print_formats },
	{ "sizes", "Buffer sizes, as a ratio to the textbook loop", print_sizes },
	{ "batches", "Small batches, as a ratio to fbl_line", print_small_batches },
	{ "clipping", "Clipping", print_clipping },
	{ "styles", "Styles", print_styles },
	{ "walks", "The Bresenham routine, as a ratio to the fixed-point walk", print_walks },
};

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

int main(int argc, char **argv)
{
	int first = 1;

	setvbuf(stdout, NULL, _IOLBF, 0);
	if (argc > 2 && strcmp(argv[1], "--chart") == 0) {
		chart_path = argv[2];
		first = 3;
	}
	for (int i = first; i < argc; i++)
		print_table(table_named(argv[i]));
	for (size_t i = 0; first == argc && i < COUNT(tables); i++)
		print_table(&tables[i]);
	return 0;
}
