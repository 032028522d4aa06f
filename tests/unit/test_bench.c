/* The benchmark's check and statistics. The linker lets a test spoil fbl_segments(). */
#include <fbline/fbline.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/bench/bench.h"
#include "cli/common/options.h"
#include "lib/canvas/canvas.h"
#include "support/unit.h"

extern const struct command bench_command;
static bool is_spoilt;

int __real_fbl_segments(struct fbl_canvas *, const struct fbl_segment *, const uint32_t *, size_t);

int __wrap_fbl_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
			const uint32_t *colors, size_t count)
{
	const int error = __real_fbl_segments(canvas, segments, colors, count);

	if (is_spoilt && colors && !canvas->state.algorithm)
		fbl_line(canvas, 0, 0, 0, 0);
	return error;
}

/* In a process of its own, since a command runs only once. */
static int run_bench(void)
{
	char *words[] = { "--seconds", "0", "--size", "40x30", NULL };
	int status = -1;

	if (!fork())
		_exit((int)command_run(&bench_command, words));
	wait(&status);
	assert_true(WIFEXITED(status));
	return WEXITSTATUS(status);
}

static void one_wrong_pixel_fails_the_benchmark(void **state)
{
	assert_int_equal(run_bench(), EXIT_DONE);
	is_spoilt = true;
	assert_int_equal(run_bench(), EXIT_FAILED);
}

/* Pixel i lies floor((2 * minor * i + major - 1) / (2 * major)) steps along the minor axis. */
static void draw_by_formula(struct fbl_canvas *canvas, struct fbl_segment line)
{
	const int32_t dx = abs(line.x1 - line.x0), dy = abs(line.y1 - line.y0);
	const int32_t major = dx > dy ? dx : dy, minor = dx > dy ? dy : dx;

	for (int32_t i = 0; i <= major; i++) {
		const int32_t j = major ? (2 * minor * i + major - 1) / (2 * major) : 0;
		const int32_t x = line.x0 + (line.x1 < line.x0 ? -1 : 1) * (dy > dx ? j : i);
		const int32_t y = line.y0 + (line.y1 < line.y0 ? -1 : 1) * (dy > dx ? i : j);

		assert_int_equal(fbl_line(canvas, x, y, x, y), 0);
	}
}

static void check_textbook(const struct fbl_layout *layout, int32_t rotation)
{
	enum {
		WIDTH = 23,
		HEIGHT = 17,
		STRIDE = 100
	};
	uint8_t expected[HEIGHT * STRIDE] = { 0 }, drawn[HEIGHT * STRIDE] = { 0 };
	struct bench *bench = calloc(1, sizeof(*bench));
	struct fbl_canvas *canvas;

	assert_non_null(bench);
	bench->mode = (struct fbl_video_mode){ WIDTH, HEIGHT, 0 };
	bench->rotation = rotation;
	bench->bits_per_pixel = layout->bits_per_pixel;
	assert_int_equal(fbl_canvas_wrap_layout(&bench->ram, drawn, WIDTH, HEIGHT, STRIDE, layout),
			 0);
	assert_int_equal(fbl_canvas_wrap_layout(&canvas, expected, WIDTH, HEIGHT, STRIDE, layout),
			 0);
	assert_int_equal(fbl_set_rotation(canvas, rotation), 0);
	assert_true(frame_generate_part(&bench->frame, &(struct shape){ 0 },
					fbl_canvas_width(canvas), fbl_canvas_height(canvas),
					WIDTH * HEIGHT));
	for (size_t i = 0; i < bench->frame.count; i++) {
		fbl_set_color(canvas, bench->frame.colors[i]);
		draw_by_formula(canvas, bench->frame.segments[i]);
	}
	assert_true(textbook_pack(bench, true));
	assert_int_equal(textbook_draw(bench, bench->ram), 0);
	assert_memory_equal(drawn, expected, sizeof(drawn));
	fbl_canvas_destroy(canvas);
	fbl_canvas_destroy(bench->ram);
	frame_free(&bench->frame);
	free(bench->packed.items);
	free(bench);
}

static void the_textbook_loop_is_right_in_every_format_and_rotation(void **state)
{
	struct fbl_layout mono = *fbl_format_layout(FBL_FORMAT_R1);

	for (size_t i = 0; fbl_format_at(i); i++)
		for (int32_t rotation = 0; rotation < 360; rotation += 90)
			check_textbook(fbl_format_layout(fbl_format_at(i)), rotation);
	mono.flags |= FBL_FORMAT_MONO;
	check_textbook(&mono, 0);
}

static void slow_frames_move_the_median_but_not_the_peak(void **state)
{
	static const double rates[] = { 60, 64, 48, 62, 56 };
	struct samples samples = { 0 };

	for (size_t i = 0; i < 5; i++)
		samples_add(&samples, rates[i]);
	assert_true(samples_median(&samples) == 60);
	assert_true(samples_peak_gap(&samples) == 4.0 / 64); /* no further down than the median */
	for (size_t i = 0; i < 20; i++)
		samples_add(&samples, 10);
	assert_true(samples_median(&samples) == 10);
	assert_true(samples_peak(&samples) == 64);
	assert_true(samples_peak_gap(&samples) == 16.0 / 64);
}

static struct run baseline, now;

/* `slowed` of 20 figures change by `change`, beyond the change of the whole machine. */
static struct gate gate_for(size_t slowed, double change, double machine, double load)
{
	baseline.count = now.count = 20;
	for (size_t i = 0; i < now.count; i++) {
		baseline.results[i] = (struct result){
			{ (char)('a' + i) }, "", "shapes", .best = 1000, .control = 50
		};
		now.results[i] = baseline.results[i];
		now.results[i].best *= machine * (i < slowed ? 1 + change : 1);
		now.results[i].control *= machine;
	}
	return (struct gate){ &baseline, &now, 0.1, load };
}

static void gate_passes_only_what_is_surely_no_slower(void **state)
{
	static const struct {
		double change, machine, load;
		enum exit_status status;
	} cases[] = {
		{ 0, 1, 0, EXIT_DONE },	       { -0.09, 0.8, 1, EXIT_DONE },
		{ -0.11, 1, 0, EXIT_FAILED },  { -0.2, 1.1, 0, EXIT_FAILED },
		{ -0.2, 1, 1, EXIT_UNCLEAR },  { -0.2, 0.8, 0, EXIT_UNCLEAR },
		{ -0.8, 0.8, 1, EXIT_FAILED }, { 0, 1.5, 0, EXIT_UNCLEAR },
		{ 0, 0.5, 0, EXIT_UNCLEAR },
	};
	FILE *table = tmpfile();

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		const struct gate gate =
			gate_for(1, cases[i].change, cases[i].machine, cases[i].load);

		assert_int_equal(gate_verdict(&gate, table), cases[i].status);
		assert_int_equal(gate_needs_more(&gate, 5), cases[i].status != EXIT_DONE);
		assert_false(gate_needs_more(&gate, 6));
	}

	const struct gate with_its_control = gate_for(1, -0.2, 1, 0);

	now.results[0].control *= 0.85;
	assert_int_equal(gate_verdict(&with_its_control, table), EXIT_UNCLEAR);
	fclose(table);

	const struct gate many = gate_for(12, -0.2, 1, 0);

	assert_true(gate_needs_more(&many, 1));
	assert_false(gate_needs_more(&many, 2));
}

static void changing_cpu_keeps_to_those_allowed(void **state)
{
	cpu_set_t all, one = { 0 }, after;
	const int cpu = sched_getcpu();

	sched_getaffinity(0, sizeof(all), &all);
	machine_change_cpu();
	sched_getaffinity(0, sizeof(after), &after);
	assert_true(CPU_EQUAL(&after, &all));
	CPU_SET(cpu, &one);
	sched_setaffinity(0, sizeof(one), &one);
	machine_change_cpu();
	sched_getaffinity(0, sizeof(after), &after);
	assert_true(CPU_EQUAL(&after, &one));
	sched_setaffinity(0, sizeof(all), &all);
}

static void best_samples_count_after_the_rest_are_dropped(void **state)
{
	struct samples samples = { 0 };

	for (int i = 1; i <= 1000; i++)
		samples_add(&samples, i % 2 ? i : 1);
	assert_true(samples_best(&samples) == 997);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(gate_passes_only_what_is_surely_no_slower),
		cmocka_unit_test(changing_cpu_keeps_to_those_allowed),
		cmocka_unit_test(best_samples_count_after_the_rest_are_dropped),
		cmocka_unit_test(one_wrong_pixel_fails_the_benchmark),
		cmocka_unit_test(the_textbook_loop_is_right_in_every_format_and_rotation),
		cmocka_unit_test(slow_frames_move_the_median_but_not_the_peak),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
