#include "cli/test/suite.h"

#include <inttypes.h>

#include "cli/common/report.h"
#include "cli/test/batches.h"

bool suite_selects(const struct suite *suite, const char *name)
{
	return filter_selects(suite->filter, name);
}

bool suite_selects_nothing(const struct suite *suite)
{
	return report("no %s's name matches '%s'", suite->pictures ? "picture" : "scene",
		      suite->filter);
}

bool count_frame(struct frame_counter *frames, enum part part, uint32_t checksum)
{
	if ((part == PART_SLEEP || part == PART_END) && frames->count &&
	    checksum == frames->checksum)
		return false;
	frames->is_series |= part != PART_WHOLE && part != PART_END;
	frames->checksum = checksum;
	frames->count++;
	return true;
}

bool subject_draw(const struct subject *subject, const struct playback *playback)
{
	const struct observer *observer = playback->observer;

	if (subject->source)
		return play(playback, subject->source, 1);
	return draw_batches(playback->canvas, subject->lines, subject->many_colors) &&
	       (!observer || observer->look(observer->context, PART_WHOLE));
}

void suite_compare(struct suite *suite, const char *name, const char *how, uint32_t expected,
		   uint32_t actual)
{
	char detail[64];

	snprintf(detail, sizeof(detail), MISMATCH, expected, actual);
	results_add(&suite->results, name, how,
		    expected == actual ? VERDICT_PASSED : VERDICT_DIFFERS, detail);
}

void suite_error(struct suite *suite, const char *name, const char *how)
{
	results_add(&suite->results, name, how, VERDICT_ERROR, report_latest());
}
