/* What the parts of a chart share. */
#ifndef FBL_CLI_CHART_MODEL_H
#define FBL_CLI_CHART_MODEL_H

#include "cli/chart/stamps.h"
#include "cli/chart/ticks.h"
#include "cli/chart/trace.h"
#include "cli/chart/window.h"

#define NO_STYLE (-1)

struct series {
	char label[CHART_TEXT_SIZE], unit[CHART_TEXT_SIZE];
	bool added; /* since the latest start */
	int style;
	struct trace trace;
	uint64_t next_index; /* the sample that would continue the line */
	double latest;
	struct range extent; /* of all its values, as placed on the axis */
	size_t panel;
	char value[LABEL_SIZE + CHART_TEXT_SIZE]; /* the latest, as the legend has it */
	int32_t value_width; /* the most that its latest value has needed in the legend */
};

struct panel {
	struct range y; /* as last drawn; NAN before that */
	struct fbl_rect legend, plot;

	/* Its ticks, with what they were chosen for. */
	struct ticks ticks;
	struct range ticked_range;
	int32_t ticked_height, ticked_text;
};

struct chart {
	struct chart_settings settings;
	enum axis_kind x_kind;
	char x_label[CHART_TEXT_SIZE], x_unit[CHART_TEXT_SIZE];
	struct window window;
	uint64_t index, unplaced;
	double x; /* of the current sample, as placed on the axis; NAN if it has no place */

	struct series slots[CHART_MAX_SERIES];
	struct series *series[CHART_MAX_SERIES]; /* in the order added */
	size_t series_count;

	/* What stays from one frame to the next, so that the picture holds still. */
	struct panel panels[CHART_MAX_SERIES];
	size_t panel_count;
	size_t grouped_series;	  /* how many the panels were made for */
	uint64_t grouped_samples; /* and after how many samples */
	double grouped_squash;
	struct range xy_view;
	int32_t margin;

	struct stamps stamps;
};

static inline bool series_is_shown(const struct series *series)
{
	return series->trace.count;
}

/* Where a value goes on an axis; NAN if nowhere. */
double chart_place(double value, bool log);

/* panels.c. Sets each shown series' panel, anew only if the old ones no longer serve. */
void panels_arrange(struct chart *chart, size_t most);

/* The y range for a panel's samples between the ends of `x`. */
struct range panel_scale(struct chart *chart, size_t panel, struct range x);

/* A range with margins around `data`. If `steady`, it is `previous` for as long as that suits. */
struct range range_around(struct range data, struct range previous, bool steady);

/* The samples that the window shows of an x-y chart; all of any other. */
const struct sample *series_samples(const struct chart *chart, const struct series *series,
				    size_t *count);

#endif
