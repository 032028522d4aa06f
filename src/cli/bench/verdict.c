#include "cli/bench/verdict.h"

#include <math.h>

#include "cli/common/report.h"

struct tally {
	size_t counts[CHANGE_COUNT], total;
};

double comparable_rate(const struct score *score, const struct samples *rates)
{
	return score->old_is_peak ? samples_peak(rates) : samples_median(rates);
}

double score_change(const struct score *score)
{
	return score->old_rate > 0 ? comparable_rate(score, &score->rates) / score->old_rate - 1
				   : 0;
}

static double noise_of(const struct score *score)
{
	return score->old_noise + (score->old_is_peak ? samples_peak_gap(&score->rates)
						      : samples_spread(&score->rates));
}

enum change score_judge(const struct score *score, double tolerance)
{
	const double change = score_change(score), noise = noise_of(score);

	if (fabs(change) > fmax(tolerance, noise))
		return change < 0 ? CHANGE_SLOWER : CHANGE_FASTER;
	return noise > tolerance ? CHANGE_UNCLEAR : CHANGE_NONE;
}

static struct tally tally_of(const struct bench *bench)
{
	struct tally tally = { 0 };

	for (const struct row *row = bench->rows; row < bench->rows + bench->row_count; row++)
		for (size_t i = first_score(row); i < USUAL_CONTENDERS; i++, tally.total++)
			tally.counts[score_judge(&row->scores[i], bench->tolerance)]++;
	return tally;
}

bool bench_is_noisy(const struct bench *bench)
{
	const struct tally tally = tally_of(bench);

	return 4 * tally.counts[CHANGE_UNCLEAR] > tally.total;
}

static void print_change(const struct score *score, double tolerance, FILE *out)
{
	static const char *const remarks[] = {
		[CHANGE_NONE] = "",
		[CHANGE_FASTER] = "  faster",
		[CHANGE_SLOWER] = "  SLOWER",
		[CHANGE_UNCLEAR] = "  too noisy to judge",
	};

	if (score->old_rate > 0)
		fprintf(out, "%9s%9s %+6.0f%% %5.0f%%%s\n", format_rate(score->old_rate).text,
			format_rate(comparable_rate(score, &score->rates)).text,
			100 * score_change(score), 100 * noise_of(score),
			remarks[score_judge(score, tolerance)]);
	else
		fprintf(out, "%9s%9s  not in the baseline\n", "",
			format_rate(score_rate(score)).text);
}

void print_changes(const struct bench *bench, FILE *out)
{
	bool has_peaks = false;

	fprintf(out, "\n%-30s%9s%9s%8s%7s\n", "Against the baseline", "before", "now", "change",
		"noise");
	for (const struct row *row = bench->rows; row < bench->rows + bench->row_count; row++) {
		for (size_t i = first_score(row); i < USUAL_CONTENDERS; i++) {
			fprintf(out, "%-14s%-8s%s/s", row->name,
				row->shape ? bench->contenders[i].name : "", unit_of(row));
			print_change(&row->scores[i], bench->tolerance, out);
			has_peaks |= row->scores[i].old_is_peak;
		}
	}
	if (has_peaks)
		fputs("These compare each run's fastest frame.\n", out);
}

bool pass_verdict(const struct bench *bench)
{
	const struct tally tally = tally_of(bench);
	const size_t slower = tally.counts[CHANGE_SLOWER];

	if (bench_is_noisy(bench))
		report("warning: the machine was too noisy to judge: %zu of %zu figures are "
		       "uncertain by more than %g%%; stop other programs, and fix the CPU's clock",
		       tally.counts[CHANGE_UNCLEAR], tally.total, 100 * bench->tolerance);
	return !slower ||
	       report("%zu of %zu figures %s slower than the baseline by more than %g%% and the "
		      "noise",
		      slower, tally.total, slower == 1 ? "is" : "are", 100 * bench->tolerance);
}
