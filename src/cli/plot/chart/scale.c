#include "cli/plot/chart/scale.h"

struct range range_around(struct range data, struct range previous, bool steady)
{
	double span = data.high - data.low, size = fmax(fabs(data.low), fabs(data.high));
	double margin = span * (steady ? 0.2 : 0.06);

	if (!(span >= 0))
		return isnan(previous.low) ? (struct range){ 0, 1 } : previous;
	if (span <= size * 1e-13 || span < 1e-300)
		margin = size > 1e-290 ? size / 10 : 1;
	if (steady && data.low >= previous.low && data.high <= previous.high &&
	    previous.high - previous.low < 2.5 * (span + 2 * margin))
		return previous;
	return (struct range){ data.low - margin, data.high + margin };
}

double round_step_up(double step)
{
	double power = pow(10, floor(log10(step))), lead = step / power - STEP_TOLERANCE;

	return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}
