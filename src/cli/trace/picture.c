/* The picture of `fbline trace`: a grid of large pixels, their values, and the true line. */
#include <stdio.h>

#include "cli/common/gfx.h"
#include "cli/common/report.h"
#include "cli/trace/trace.h"

#define PAPER 0xff0e1118
#define GRID 0xff2c3444
#define LABEL 0xffb4bccc
#define PIXEL 0xff74b8ff
#define TIE 0xffffd060
#define TRUE_LINE 0xffe83c28

struct grid {
	struct fbl_canvas *canvas;
	struct fbl_box box; /* the line's bounds */
	int32_t columns, rows;
	int32_t left, top, cell;
	int32_t text_size;
	int32_t label_width; /* of the widest coordinate */
};

static int32_t number_width(const struct grid *grid, int32_t number)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	return gfx_text_width(text, grid->text_size);
}

/* Centres the grid in what the title and the coordinates leave. */
static bool lay_out(struct grid *grid)
{
	const int32_t width = fbl_canvas_width(grid->canvas);
	const int32_t height = fbl_canvas_height(grid->canvas);
	const int32_t size = grid->text_size = fbl_max(5, fbl_min(width / 64, height / 24));

	grid->label_width = fbl_max(number_width(grid, fbl_min(grid->box.x0, grid->box.y0)),
				    number_width(grid, fbl_max(grid->box.x1, grid->box.y1)));

	const int32_t left = grid->label_width + 3 * size / 2, top = 9 * size / 2;
	const int32_t room_x = width - left - size, room_y = height - top - size;

	grid->cell = fbl_min(fbl_min(room_x / grid->columns, room_y / grid->rows), 10 * size);
	if (grid->cell < 1)
		return report("a line of %dx%d pixels does not fit a picture of %dx%d; give a "
			      "larger --size",
			      grid->columns, grid->rows, width, height);
	grid->left = left + (room_x - grid->cell * grid->columns) / 2;
	grid->top = top + (room_y - grid->cell * grid->rows) / 2;
	return true;
}

static struct fbl_point cell_corner(const struct grid *grid, int32_t x, int32_t y)
{
	return (struct fbl_point){ grid->left + (x - grid->box.x0) * grid->cell,
				   grid->top + (y - grid->box.y0) * grid->cell };
}

/* The smallest of 1, 2, 5, 10, ... cells that spans `room` pixels. */
static int32_t label_interval(const struct grid *grid, int32_t room)
{
	int32_t interval = 1;

	for (int32_t i = 0; interval * grid->cell < room; i++)
		interval = i % 3 == 1 ? interval * 5 / 2 : interval * 2;
	return interval;
}

static void draw_coordinate(struct grid *grid, int32_t x, int32_t y, int32_t number,
			    enum fbl_align align)
{
	const struct fbl_text_style style = { grid->text_size, 0, align, FBL_BASELINE_MIDDLE };
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	gfx_text(grid->canvas, x, y, text, style, LABEL);
}

static void draw_grid(struct grid *grid)
{
	const int32_t size = grid->text_size, cell = grid->cell;
	const int32_t width = grid->columns * cell, height = grid->rows * cell;
	const int32_t across = label_interval(grid, grid->label_width + size);
	const int32_t down = label_interval(grid, 3 * size / 2);

	for (int32_t i = 0; i <= grid->columns; i++) {
		const int32_t x = grid->left + i * cell;

		if (cell >= 4 || i % grid->columns == 0)
			gfx_fill(grid->canvas, x, grid->top, 1, height + 1, GRID);
		if (i < grid->columns && (grid->box.x0 + i) % across == 0)
			draw_coordinate(grid, x + cell / 2, grid->top - size, grid->box.x0 + i,
					FBL_ALIGN_CENTER);
	}
	for (int32_t i = 0; i <= grid->rows; i++) {
		const int32_t y = grid->top + i * cell;

		if (cell >= 4 || i % grid->rows == 0)
			gfx_fill(grid->canvas, grid->left, y, width + 1, 1, GRID);
		if (i < grid->rows && (grid->box.y0 + i) % down == 0)
			draw_coordinate(grid, grid->left - size * 2 / 3, y + cell / 2,
					grid->box.y0 + i, FBL_ALIGN_RIGHT);
	}
}

/* The value goes in the corner that the true line is furthest from, if it fits there. */
static void draw_step(struct grid *grid, const struct trace *trace, const struct trace_step *step)
{
	const struct fbl_point corner = cell_corner(grid, step->x, step->y);
	const int32_t cell = grid->cell, gap = cell >= 4, margin = 2 + cell / 16;
	const int32_t size = fbl_min(grid->text_size, fbl_max(7, cell / 5));
	const bool falls = (trace->line.x1 < trace->line.x0) == (trace->line.y1 < trace->line.y0);
	const bool line_is_past = step->ideal > (trace->shallow.steep ? step->x : step->y);
	const bool at_top = trace->shallow.steep ? line_is_past != falls : line_is_past;
	const bool at_right = at_top == falls;
	const struct fbl_text_style style = { size, 0, at_right ? FBL_ALIGN_RIGHT : FBL_ALIGN_LEFT,
					      at_top ? FBL_BASELINE_TOP : FBL_BASELINE_BOTTOM };
	char text[32];

	gfx_fill(grid->canvas, corner.x + gap, corner.y + gap, cell - gap, cell - gap,
		 step->is_tie ? TIE : PIXEL);
	snprintf(text, sizeof(text), "%.*f", trace->algorithm->base.limit ? 2 : 0, step->value);
	if (cell >= 3 * size && gfx_text_width(text, size) <= cell - 2 * margin)
		gfx_text(grid->canvas, corner.x + (at_right ? cell - margin : margin),
			 corner.y + (at_top ? margin : cell - margin), text, style, PAPER);
}

static void draw_true_line(struct grid *grid, const struct fbl_segment *line)
{
	const struct fbl_point from = cell_corner(grid, line->x0, line->y0);
	const struct fbl_point to = cell_corner(grid, line->x1, line->y1);
	const int32_t half = grid->cell / 2;

	fbl_set_color(grid->canvas, TRUE_LINE);
	fbl_set_antialias(grid->canvas, gfx_has_shades(grid->canvas));
	fbl_set_width(grid->canvas, FBL_ONE + grid->cell * FBL_ONE / 40);
	gfx_check(fbl_line(grid->canvas, from.x + half, from.y + half, to.x + half, to.y + half));
	gfx_check(fbl_fill_circle(grid->canvas, from.x + half, from.y + half, grid->cell / 10));
}

bool trace_draw(struct fbl_canvas *canvas, const struct trace *trace)
{
	const struct fbl_segment *line = &trace->line;
	const struct fbl_box box = fbl_box_spanning(line->x0, line->y0, line->x1, line->y1);
	struct grid grid = { canvas, box, box.x1 - box.x0 + 1, .rows = box.y1 - box.y0 + 1 };
	char title[128];

	if (!lay_out(&grid))
		return false;
	gfx_fill(canvas, 0, 0, fbl_canvas_width(canvas), fbl_canvas_height(canvas), PAPER);
	snprintf(title, sizeof(title), "%s: (%d, %d) to (%d, %d)", trace->algorithm->base.name,
		 line->x0, line->y0, line->x1, line->y1);
	gfx_text(canvas, grid.text_size, grid.text_size, title,
		 (struct fbl_text_style){ .size = grid.text_size, .baseline = FBL_BASELINE_TOP },
		 0xffffffff);
	draw_grid(&grid);
	for (size_t i = 0; i < trace->count; i++)
		draw_step(&grid, trace, &trace->steps[i]);
	draw_true_line(&grid, line);
	return gfx_succeeded();
}
