/* fbline grab: saves what a screen shows. */
#include <signal.h>

#include "cli/common/clock.h"
#include "cli/common/frames.h"
#include "cli/common/report.h"
#include "cli/common/screen.h"
#include "cli/common/signals.h"
#include "lib/internal.h"

#define PAUSE_MS 30
#define REPEAT_MS 1000 /* a write is what shows that the reader has left */
#define CHANGE_MS 3000 /* a screen cannot be read while it changes its mode or its owner */

static bool follows;

static bool follow(struct fbl_display **display, const struct fbl_display_config *config)
{
	struct pollfd watched[SIGNAL_FDS];
	int64_t read_at = 0;

	for (int error = 0;;) {
		const int64_t now = clock_ms();

		if (!error) {
			const enum frames_status status =
				frames_put(fbl_display_canvas(*display),
					   now / REPEAT_MS != read_at / REPEAT_MS);

			if (status != FRAMES_WRITTEN)
				return status == FRAMES_UNREAD;
			read_at = now;
		} else if (now - read_at > CHANGE_MS) {
			return report_library();
		}

		const enum signal_event event = signals_poll(watched, SIGNAL_FDS, PAUSE_MS);

		if (event == SIGNAL_QUIT || event == SIGNAL_FAILED)
			return event == SIGNAL_QUIT;
		if (event == SIGNAL_STOP)
			signals_stop(SIGTSTP);
		if (error || fbl_display_refresh_snapshot(*display)) {
			fbl_display_close(*display);
			error = fbl_display_open(display, config);
		}
	}
}

static enum exit_status run_grab(struct options *options)
{
	struct fbl_display_config config = options->display;
	struct fbl_display *display;

	if (follows == (options->output || options->checksum))
		return usage_error(
			"name a file with -o or ask for --checksum, or else use --follow");
	if (options->target_given && config.kind == FBL_DISPLAY_MEMORY)
		return usage_error("there is nothing to grab in memory");
	if (config.mode.width || config.format || config.rotation > 0)
		return usage_error("the screen is saved as it is; --size, --format and "
				   "--rotate do not apply");
	if (!options->target_given)
		config.kind = FBL_DISPLAY_AUTO;
	config.flags = FBL_DISPLAY_SNAPSHOT;
	if (follows && !(frames_prepare("-") && signals_catch()))
		return EXIT_FAILED;
	if (!succeeded(fbl_check_environment()) || !succeeded(fbl_display_open(&display, &config)))
		return EXIT_FAILED;

	const struct fbl_display_info *info = fbl_display_get_info(display);

	if (info->warning)
		report("%s: warning: %s", info->node, info->warning);

	const bool saved = follows ? follow(&display, &config)
				   : screen_save(fbl_display_canvas(display), options);

	fbl_display_close(display);
	return saved ? EXIT_DONE : EXIT_FAILED;
}

static const struct option_spec specs[] = {
	{ "follow", NULL, "keep writing it to standard output, as PPMs", .flag = &follows },
	{ 0 },
};

const struct command grab_command = {
	.name = "grab",
	.summary = "Save what a screen shows, whoever drew it.\n"
		   "Reading a picture that is shown through DRM needs root.",
	.examples = "fbline grab -o shot.png\n"
		    "fbline grab --target fb:/dev/fb1 --checksum\n"
		    "ssh board fbline grab --follow | fbline view\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT,
	.specs = specs,
	.run = run_grab,
};
