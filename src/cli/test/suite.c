#include "cli/test/suite.h"

#include <inttypes.h>
#include <limits.h>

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

bool subject_draw(const struct subject *subject, struct fbl_canvas *canvas, uint32_t *checksum)
{
	const struct playback playback = { .canvas = canvas, .quiet = true };
	const bool drawn = subject->source
				   ? play(&playback, subject->source, 1)
				   : draw_batches(canvas, subject->lines, subject->many_colors);

	return drawn && (!fbl_checksum(canvas, checksum) || report_library());
}

void suite_compare(struct suite *suite, const char *name, const char *how, uint32_t expected,
		   uint32_t actual, const char *more)
{
	char detail[2 * PATH_MAX];

	snprintf(detail, sizeof(detail), "expected %08" PRIx32 ", got %08" PRIx32 "%s", expected,
		 actual, more);
	results_add(&suite->results, name, how,
		    expected == actual ? VERDICT_PASSED : VERDICT_DIFFERS, detail);
}

void suite_error(struct suite *suite, const char *name, const char *how)
{
	results_add(&suite->results, name, how, VERDICT_ERROR, report_latest());
}
