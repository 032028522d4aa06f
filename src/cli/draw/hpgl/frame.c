/* The coordinate system: scaling points, user units, the window and rotation. */
#include "cli/draw/hpgl/plotter.h"

/* The default P1 and P2 are those of a desktop plotter, and the sheet is centred on them. */
static const struct vec default_p1 = { 250, 279 }, default_p2 = { 10250, 7479 };

static struct vec swapped_if(bool swap, struct vec a)
{
	return swap ? (struct vec){ a.y, a.x } : a;
}

static struct vec sheet_size(unsigned rotation)
{
	return swapped_if(rotation & 1, vec_add(default_p1, default_p2));
}

struct vec hpgl_to_sheet(const struct hpgl_frame *frame, struct vec point)
{
	return vec_rotate(vec_step(point, sheet_size(frame->rotation), -0.5), frame->rotation);
}

struct vec hpgl_span(const struct hpgl_plotter *plotter)
{
	return vec_sub(plotter->frame.p2, plotter->frame.p1);
}

struct vec hpgl_locate(const struct hpgl_plotter *plotter, struct vec user, bool relative)
{
	return vec_add(relative ? plotter->at : plotter->frame.origin,
		       vec_mul(user, plotter->frame.scale));
}

struct vec hpgl_locate_parameter(const struct hpgl_plotter *plotter, struct vec user)
{
	return hpgl_locate(plotter, user, plotter->traits & HPGL_RELATIVE);
}

static void update_scale(struct hpgl_frame *frame)
{
	struct vec span = vec_sub(frame->p2, frame->p1), corner = frame->p1;
	struct vec range = vec_sub(frame->user_max, frame->user_min);

	if (frame->scaling == HPGL_SCALING_OFF) {
		frame->origin = (struct vec){ 0, 0 };
		frame->scale = (struct vec){ 1, 1 };
		return;
	}
	frame->scale =
		frame->scaling == HPGL_SCALING_FACTOR ? frame->user_max : vec_div(span, range);
	if (frame->scaling == HPGL_SCALING_ISOTROPIC) {
		double unit = lesser(fabs(frame->scale.x), fabs(frame->scale.y));

		frame->scale.x = frame->scale.x < 0 ? -unit : unit;
		frame->scale.y = frame->scale.y < 0 ? -unit : unit;
		corner = vec_add(
			corner, vec_mul(vec_sub(span, vec_mul(range, frame->scale)), frame->slack));
	}
	frame->origin = vec_sub(corner, vec_mul(frame->user_min, frame->scale));
}

void hpgl_reset_frame(struct hpgl_frame *frame)
{
	*frame = (struct hpgl_frame){ .p1 = default_p1, .p2 = default_p2, .scale = { 1, 1 } };
}

void hpgl_input_points(struct hpgl_plotter *plotter)
{
	struct hpgl_frame *frame = &plotter->frame;
	const struct vec unit = plotter->traits & HPGL_RELATIVE
					? vec_scale(sheet_size(frame->rotation), 0.01)
					: (struct vec){ 1, 1 };
	struct vec p1, p2, span = hpgl_span(plotter);

	if (hpgl_pair(plotter, &p1)) {
		frame->p1 = vec_mul(p1, unit);
		frame->p2 = hpgl_pair(plotter, &p2) ? vec_mul(p2, unit) : vec_add(frame->p1, span);
	} else {
		frame->p1 = swapped_if(frame->rotation & 1, default_p1);
		frame->p2 = swapped_if(frame->rotation & 1, default_p2);
	}
	frame->p2.x += frame->p2.x == frame->p1.x;
	frame->p2.y += frame->p2.y == frame->p1.y;
	update_scale(frame);
}

/* As on a plotter, an SC that is incomplete or has an empty range changes nothing. */
void hpgl_scale(struct hpgl_plotter *plotter)
{
	struct hpgl_frame *frame = &plotter->frame;
	struct vec x, y, slack = { 50, 50 };

	if (hpgl_pair(plotter, &x) && hpgl_pair(plotter, &y)) {
		struct vec min = { x.x, y.x }, max = { x.y, y.y };
		int type = hpgl_integer_or(plotter, 0);
		struct vec range = type == 2 ? max : vec_sub(max, min);

		if (type < 0 || type > 2 || range.x == 0 || range.y == 0)
			return;
		hpgl_pair(plotter, &slack);
		frame->scaling = (enum hpgl_scaling)(HPGL_SCALING_STRETCHED + type);
		frame->user_min = min;
		frame->user_max = max;
		frame->slack = vec_scale(slack, 0.01);
	} else if (!plotter->scanner.number_count) {
		frame->scaling = HPGL_SCALING_OFF;
	}
	update_scale(frame);
}

/* HP-GL gives the window in plotter units, and HP-GL/2 in user units. */
void hpgl_input_window(struct hpgl_plotter *plotter)
{
	struct vec a, b;

	plotter->frame.has_window = hpgl_pair(plotter, &a) && hpgl_pair(plotter, &b);
	if (!plotter->frame.has_window)
		return;
	if (plotter->version_2 || plotter->scanner.wrapped) {
		a = hpgl_locate(plotter, a, false);
		b = hpgl_locate(plotter, b, false);
	}
	plotter->frame.window = box_of(a, b);
}

/* P1, P2 and the window keep their coordinates and so rotate too. The pen does not move. */
void hpgl_rotate(struct hpgl_plotter *plotter)
{
	int degrees = hpgl_integer_or(plotter, 0);
	struct vec pen = hpgl_to_sheet(&plotter->frame, plotter->at);
	unsigned rotation = (unsigned)(degrees / 90) % 4;

	if (degrees % 90)
		return;
	plotter->frame.rotation = rotation;
	hpgl_jump(plotter, vec_step(vec_rotate(pen, 4 - rotation), sheet_size(rotation), 0.5));
}
