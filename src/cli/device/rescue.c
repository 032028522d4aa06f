/* fbline rescue: the way back from a console that a killed program left in graphics mode. */
#include "cli/common/keyboard.h"
#include "cli/common/options.h"
#include "cli/common/report.h"

static enum exit_status run_rescue(struct options *options)
{
	(void)options;
	if (fbl_console_rescue()) {
		report("the console is left as it is: %s", fbl_last_error());
		return EXIT_FAILED;
	}
	keyboard_repair("/dev/tty");
	keyboard_repair("/dev/tty0");
	return EXIT_DONE;
}

const struct command rescue_command = {
	.name = "rescue",
	.summary = "Bring the text console back after a program was killed.\n"
		   "It refuses while a compositor or another fbline is showing a picture.",
	.examples = "sudo fbline rescue\n",
	.run = run_rescue,
};
