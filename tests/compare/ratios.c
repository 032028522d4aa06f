/* The tables that look for cliffs: other kernels, formats, sizes, batches and styles. */
#include <stdio.h>

#include "lib/internal.h"
#include "tables.h"
#include "textbook.h"

void print_shapes_head(const char *corner)
{
	printf("| %s |", corner);
	for (size_t i = 0; i < SHAPE_COUNT; i++)
		printf(" %s |", shapes[i].name);
	printf("\n|---|");
	for (size_t i = 0; i < SHAPE_COUNT; i++)
		printf("--:|");
	putchar('\n');
}

void print_ratios(struct field *field, bool colored, const char *label)
{
	double ratios[MAX_RUNNERS][SHAPE_COUNT];

	for (size_t shape = 0; shape < SHAPE_COUNT; shape++) {
		race(field, &shapes[shape], colored);
		for (size_t i = 1; i < field->count; i++)
			ratios[i][shape] = field->runners[i].rate / field->runners[0].rate;
	}
	for (size_t i = 1; i < field->count; i++) {
		printf("| %s%s |", field->runners[i].name, label);
		for (size_t shape = 0; shape < SHAPE_COUNT; shape++)
			printf(" %.2f |", ratios[i][shape]);
		putchar('\n');
	}
}

static void print_both_colourings(struct field *field)
{
	print_ratios(field, false, ", one colour");
	print_ratios(field, true, ", a colour each");
	field_close(field);
}

void print_kernels(void)
{
	struct field field;

	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	enter(&field, "the textbook loop", draw_textbook);
	for (size_t i = 0; fbl_kernel_name_at(i); i++) {
		const char *name = fbl_kernel_name_at(i);

		must(fbl_use_kernel(enter_fbline(&field, name, draw_batch)->canvas, name));
	}
	print_shapes_head("`fbl_segments`");
	print_both_colourings(&field);
}

void print_formats(void)
{
	static const uint32_t formats[] = { FBL_FORMAT_RGB888, FBL_FORMAT_RGB565, FBL_FORMAT_R8 };
	struct field field;

	print_shapes_head("One colour");
	for (size_t i = 0; i < COUNT(formats); i++) {
		field_open(&field, FULL_WIDTH, FULL_HEIGHT, formats[i]);
		enter(&field, "the textbook loop", draw_textbook);
		enter_fbline(&field, fbl_format_name(formats[i]), draw_batch);
		print_ratios(&field, false, "");
		field_close(&field);
	}
	print_polylines();
}

void print_sizes(void)
{
	static const struct {
		const char *name;
		int32_t width, height;
	} sizes[] = { { "128×64", 128, 64 }, { "800×480", 800, 480 }, { "3840×2160", 3840, 2160 } };
	struct field field;

	print_shapes_head("`fbl_segments`");
	for (size_t i = 0; i < COUNT(sizes); i++) {
		field_open(&field, sizes[i].width, sizes[i].height, FBL_FORMAT_XRGB8888);
		enter(&field, "the textbook loop", draw_textbook);
		enter_fbline(&field, sizes[i].name, draw_batch);
		print_both_colourings(&field);
	}
}

void print_small_batches(void)
{
	struct field field;

	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	enter_fbline(&field, "fbl_line", draw_singly);
	enter_fbline(&field, "1", draw_batches)->variant = 1;
	enter_fbline(&field, "16", draw_batches)->variant = 16;
	enter_fbline(&field, "256", draw_batches)->variant = 256;
	print_shapes_head("Lines a call");
	print_both_colourings(&field);
}

static struct fbl_canvas *enter_style(struct field *field, const char *name)
{
	struct runner *runner = enter_fbline(field, name, draw_singly);

	runner->is_checked = false;
	return runner->canvas;
}

void print_styles(void)
{
	static const uint32_t dashes[] = { 6, 2 };
	struct field field;

	print_shapes_head("`fbl_line`");
	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	enter_fbline(&field, "plain", draw_singly);
	must(fbl_set_dash(enter_style(&field, "Dashed 6, 2"), dashes, COUNT(dashes), 0));
	must(fbl_set_mode(enter_style(&field, "XOR"), FBL_MODE_XOR));
	print_ratios(&field, false, ", as a ratio to plain");
	field_close(&field);

	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	enter_peer(&field, &peer_opencv_aa);
	fbl_set_antialias(enter_style(&field, "Anti-aliased"), true);
	print_ratios(&field, false, ", as a ratio to OpenCV's `LINE_AA`");
	field_close(&field);
}
