#include "cli/test/suite.h"

#include <inttypes.h>

#include "cli/common/report.h"

bool suite_selects(const struct suite *suite, const char *name)
{
	return filter_selects(suite->filter, name);
}

bool suite_tests_kind(const struct suite *suite, const char *name)
{
	const enum file_kind kind = kind_of(name);

	return suite->pictures ? kind == KIND_PICTURE : kind == KIND_SCENE || kind == KIND_PLOT;
}

bool suite_has_results(const struct suite *suite)
{
	return suite->results.total || report("no %s's name matches '%s'",
					      suite->pictures ? "picture" : "scene", suite->filter);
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
