/* fbline grab: saves what a screen shows. */
#include "cli/common/options.h"
#include "cli/common/report.h"
#include "cli/common/screen.h"
#include "lib/internal.h"

extern const struct command grab_command;

static enum exit_status run_grab(int argc, char **argv)
{
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display;
	struct options options;

	options_parse(&grab_command, argc, argv, &options, NULL);
	if (!options.output && !options.checksum)
		return usage_error(&grab_command, "name a file with -o, or ask for --checksum");
	if (options.target_given && options.target == TARGET_MEM)
		return usage_error(&grab_command, "there is nothing to grab in memory");
	if (options.width || options.format || options.rotation > 0)
		return usage_error(&grab_command,
				   "the screen is saved as it is; --size, --format and "
				   "--rotate do not apply");
	if (options.target_given)
		config.kind = (enum fbl_display_kind)options.target;
	config.flags = FBL_DISPLAY_SNAPSHOT;
	config.node = options.node;
	config.connector = options.connector;
	if (fbl_check_environment() || fbl_display_open(&display, &config)) {
		report_library();
		return EXIT_FAILED;
	}

	const struct fbl_display_info *info = fbl_display_get_info(display);

	if (info->warning)
		report("%s: warning: %s", info->node, info->warning);

	const bool saved = screen_save(fbl_display_canvas(display), &options);

	fbl_display_close(display);
	return saved ? EXIT_DONE : EXIT_FAILED;
}

const struct command grab_command = {
	.name = "grab",
	.summary = "Save what a screen shows, whoever drew it.\n"
		   "Reading a picture that is shown through DRM needs root.",
	.examples = "fbline grab -o shot.png\n"
		    "fbline grab --target fb:/dev/fb1 --checksum\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT,
	.run = run_grab,
};
