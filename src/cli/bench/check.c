/* Drawing as a contender, and checking its pixels against the reference routine's. */
#include "cli/bench/bench.h"
#include "cli/common/report.h"
#include "cli/trace/classic/algorithm.h"

bool bench_prepare(const struct bench *bench, struct fbl_canvas *canvas, size_t index)
{
	const struct contender *contender = &bench->contenders[index];

	if (fbl_use_kernel(canvas, contender->kernel) < 0 ||
	    fbl_use_strategy(canvas, contender->strategy) < 0)
		return report_library();
	algorithm_use(index == CONTENDER_REFERENCE ? algorithm_at(0) : bench->options.algorithm,
		      canvas);
	fbl_reset_pen(canvas);
	return succeeded(fbl_set_ties(canvas, bench->options.ties));
}

bool bench_draw(const struct bench *bench, struct fbl_canvas *canvas, const struct row *row,
		size_t index)
{
	if (index == CONTENDER_TEXTBOOK)
		return succeeded(textbook_draw(bench, canvas));
	if (row->strokes)
		return succeeded(sketch_draw(&bench->sketch, canvas));
	if (row->shape && index == CONTENDER_SINGLE)
		return succeeded(frame_draw_singly(&bench->frame, canvas, row->colored));
	return succeeded(frame_draw_batch(&bench->frame, canvas, row->colored));
}

/* The frame is drawn in RAM, since video memory is too slow to read. */
static bool take_checksum(const struct bench *bench, const struct row *row, size_t index,
			  enum fbl_ties ties, uint32_t *checksum)
{
	return bench_prepare(bench, bench->ram, index) &&
	       succeeded(fbl_set_ties(bench->ram, ties)) &&
	       succeeded(fbl_clear(bench->ram, BLACK)) &&
	       bench_draw(bench, bench->ram, row, index) &&
	       succeeded(fbl_checksum(bench->ram, checksum));
}

/* A classic routine may settle ties in its own way, so it may equal the reference with any rule. */
static bool equals_some_tie_rule(const struct bench *bench, const struct row *row,
				 uint32_t checksum)
{
	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
		uint32_t expected = 0;

		if (take_checksum(bench, row, CONTENDER_REFERENCE, ties, &expected) &&
		    expected == checksum)
			return true;
	}
	return false;
}

bool bench_check(const struct bench *bench, struct row *row)
{
	const struct options *options = &bench->options;
	const struct algorithm *routine = options->algorithm;

	if (!take_checksum(bench, row, CONTENDER_REFERENCE, options->ties, &row->checksum))
		return false;
	for (size_t i = CONTENDER_BATCH; i < bench->contender_count; i++) {
		const struct contender *contender = &bench->contenders[i];
		const bool is_classic =
			i == CONTENDER_TEXTBOOK || (routine && routine != algorithm_at(0));
		uint32_t checksum = 0;

		if (!take_checksum(bench, row, i, options->ties, &checksum))
			return false;
		if (checksum == row->checksum)
			continue;
		if (routine && routine->base.limit && i != CONTENDER_TEXTBOOK)
			row->strays = true;
		else if (!is_classic || !equals_some_tie_rule(bench, row, checksum))
			return report(
				"'%s' with the %s kernel drew %s wrongly: its checksum is %08x, "
				"and the reference's %08x",
				contender->name, contender->kernel, row->name, checksum,
				row->checksum);
	}
	return true;
}
