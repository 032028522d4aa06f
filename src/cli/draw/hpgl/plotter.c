/* What every command needs: its parameters, messages and the limits on memory. */
#include "cli/draw/hpgl/plotter.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#define MAX_PAGE_BYTES ((size_t)512 << 20)

void hpgl_report(struct hpgl_plotter *plotter, int error, size_t line, const char *format, ...)
{
	char cause[160];
	va_list arguments;

	if (plotter->error)
		return;
	plotter->error = -error;
	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);
	plotter->reporter->report(plotter->reporter->context, error ? HPGL_ERROR : HPGL_WARNING,
				  line, cause);
}

bool hpgl_check_number(struct hpgl_plotter *plotter, double value)
{
	if (fabs(value) > HPGL_MAX_NUMBER)
		hpgl_fail(plotter, ERANGE, "%s has a number past the limit of %.0f",
			  plotter->scanner.name, HPGL_MAX_NUMBER);
	return !plotter->error;
}

bool hpgl_number(struct hpgl_plotter *plotter, double *out)
{
	double value;

	if (plotter->error || !hpgl_scan_number(&plotter->scanner, &value) ||
	    !hpgl_check_number(plotter, value))
		return false;
	*out = value;
	return true;
}

bool hpgl_pair(struct hpgl_plotter *plotter, struct vec *out)
{
	struct vec pair;

	if (!hpgl_number(plotter, &pair.x) || !hpgl_number(plotter, &pair.y))
		return false;
	*out = pair;
	return true;
}

double hpgl_number_or(struct hpgl_plotter *plotter, double fallback)
{
	hpgl_number(plotter, &fallback);
	return fallback;
}

int hpgl_integer_or(struct hpgl_plotter *plotter, int fallback)
{
	return (int)nearest(hpgl_number_or(plotter, fallback));
}

bool hpgl_spend(struct hpgl_plotter *plotter, size_t bytes)
{
	if (bytes > plotter->budget)
		hpgl_fail(plotter, E2BIG, "the plot draws too much for a file of its size");
	else if (bytes > MAX_PAGE_BYTES - plotter->page_bytes)
		hpgl_fail(plotter, E2BIG, "the page is past the limit of %zu MiB of strokes",
			  MAX_PAGE_BYTES >> 20);
	if (plotter->error)
		return false;
	plotter->budget -= bytes;
	plotter->page_bytes += bytes;
	return true;
}

bool hpgl_allocated(struct hpgl_plotter *plotter, bool succeeded)
{
	if (!succeeded)
		hpgl_fail(plotter, ENOMEM, HPGL_NO_MEMORY);
	return succeeded;
}

void hpgl_jump(struct hpgl_plotter *plotter, struct vec to)
{
	plotter->at = plotter->margin = to;
	plotter->label_recorded = false;
}
