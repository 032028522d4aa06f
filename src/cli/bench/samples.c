#include "cli/bench/samples.h"

#define RUNNERS_UP 4

void samples_add(struct samples *samples, double value)
{
	double lesser = value;

	for (size_t i = 0; i < BEST_SAMPLES; i++) {
		const double held = samples->best[i];

		samples->best[i] = held > lesser ? held : lesser;
		lesser = held > lesser ? lesser : held;
	}
	if (samples->count == MAX_SAMPLES)
		return;

	size_t place = samples->count++;

	for (; place > 0 && samples->values[place - 1] > value; place--)
		samples->values[place] = samples->values[place - 1];
	samples->values[place] = value;
}

double samples_median(const struct samples *samples)
{
	if (samples->count == 0)
		return 0;
	return (samples->values[(samples->count - 1) / 2] + samples->values[samples->count / 2]) /
	       2;
}

double samples_spread(const struct samples *samples)
{
	const size_t quarter = samples->count / 4;
	const double median = samples_median(samples);

	if (median <= 0)
		return 0;
	return (samples->values[samples->count - 1 - quarter] - samples->values[quarter]) / 2 /
	       median;
}

double samples_peak(const struct samples *samples)
{
	return samples->count ? samples->values[samples->count - 1] : 0;
}

double samples_best(const struct samples *samples)
{
	double sum = 0;

	for (size_t i = 0; i < BEST_SAMPLES; i++)
		sum += samples->best[i];
	return sum / BEST_SAMPLES;
}

double samples_peak_gap(const struct samples *samples)
{
	const size_t half = samples->count / 2, places = half < RUNNERS_UP ? half : RUNNERS_UP;
	const double peak = samples_peak(samples);

	return peak > 0 ? 1 - samples->values[samples->count - 1 - places] / peak : 0;
}
