#include "cli/commands/bench/samples.h"

void samples_add(struct samples *samples, double value)
{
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
