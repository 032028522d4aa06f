#include "cli/common/target.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/clock.h"
#include "cli/common/report.h"
#include "cli/trace/classic/algorithm.h"
#include "lib/internal.h"

#define RETRY_MS 500

static bool waits(const struct display_target *target)
{
	return target->options->persist && target->config.kind != FBL_DISPLAY_MEMORY;
}

static bool persists(const struct display_target *target)
{
	return waits(target) && !target->options->needs_one_display;
}

void target_init(struct display_target *target, const struct options *options)
{
	*target = (struct display_target){ .options = options, .config = options->display };
	target->config.flags = FBL_DISPLAY_CONSOLE | (options->keep ? FBL_DISPLAY_KEEP : 0) |
			       (options->persist ? FBL_DISPLAY_NEEDS_MONITOR : 0);
	if (options->display.kind == FBL_DISPLAY_MEMORY && (options->terminal || options->frames))
		target->config.flags |= FBL_DISPLAY_PACED;
}

static void pass_on_warning(struct display_target *target)
{
	const struct fbl_display_info *info = fbl_display_get_info(target->display);

	if (info->warning && info->warning != target->warned)
		report("%s: warning: %s", info->node, info->warning);
	target->warned = info->warning;
}

static bool start_waiting(struct display_target *target, const char *reason)
{
	if (strncmp(reason, target->reason, sizeof(target->reason) - 1) != 0)
		report("waiting for a display: %s", reason);
	snprintf(target->reason, sizeof(target->reason), "%s", reason);
	fbl_display_close(target->display);
	target->display = NULL;
	target->next_try = clock_ms() + RETRY_MS;
	return true;
}

/* A driver that is being removed fails in many ways, so any of its errors counts as a loss. */
bool target_call(struct display_target *target, int (*call)(struct fbl_display *display))
{
	if (!target->display)
		return true;

	const int error = call(target->display);

	if (error)
		return persists(target) && error != -ENOMEM
			       ? start_waiting(target, fbl_last_error())
			       : report_library();
	if (persists(target) && !fbl_display_is_connected(target->display))
		return start_waiting(target, "the monitor was unplugged");
	pass_on_warning(target);
	return true;
}

static bool take_canvas(struct display_target *target)
{
	const struct options *options = target->options;

	fbl_canvas_destroy(target->canvas);
	target->canvas = fbl_display_canvas(target->display);
	fbl_display_borrow_canvas(target->display, target->canvas);
	algorithm_use(options->algorithm, target->canvas);
	return succeeded(fbl_set_ties(target->canvas, options->ties)) &&
	       succeeded(fbl_set_threads(target->canvas, (unsigned)options->threads));
}

/* Waiting does not cure a wrong option, unless a display has already worked with it. */
static bool is_worth_waiting(const struct display_target *target, int error)
{
	const bool is_wrong_option = error == -EINVAL || error == -ENOTSUP ||
				     (error == -ENOTTY && target->options->display.node);

	return waits(target) && error != -ENOMEM && (target->canvas || !is_wrong_option);
}

bool target_open(struct display_target *target)
{
	if (target->display || clock_ms() < target->next_try)
		return true;

	const int error = fbl_display_open(&target->display, &target->config);

	if (error && is_worth_waiting(target, error))
		return start_waiting(target, fbl_last_error());
	if (!succeeded(error)) {
		if (target->config.kind == FBL_DISPLAY_AUTO && !target->config.connector)
			report("to draw without a display, use --target term or -o picture.png");
		return false;
	}
	*target->reason = '\0';
	pass_on_warning(target);
	if (!target->canvas)
		return take_canvas(target);
	if (!target->redraw)
		fbl_display_borrow_canvas(target->display, target->canvas);
	else if (!take_canvas(target) || !target->redraw(target->context))
		return false;
	return target_call(target, fbl_display_present);
}

bool target_open_memory(struct display_target *target, struct fbl_video_mode mode)
{
	fbl_display_close(target->display);
	target->display = NULL;
	target->next_try = 0;
	target->config.kind = FBL_DISPLAY_MEMORY;
	target->config.node = target->config.connector = NULL;
	target->config.mode = mode;
	return target_open(target);
}

void target_close(struct display_target *target)
{
	fbl_display_close(target->display);
	fbl_canvas_destroy(target->canvas);
}
