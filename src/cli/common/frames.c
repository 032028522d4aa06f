#include "cli/common/frames.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/common/claim.h"
#include "cli/common/image.h"
#include "cli/common/report.h"
#include "lib/internal.h"

static const char *path; /* NULL for standard output */
static FILE *file;
static bool is_wanted, is_blank;

bool frames_prepare(const char *name)
{
	is_wanted = true;
	signal(SIGPIPE, SIG_IGN);
	path = !strcmp(name, "-") || !strcmp(name, "/dev/stdout") ? NULL : name;
	if (path)
		return claim_file(path, "the file of the frames");
	return image_standard_output() == STDOUT_FILENO
		       ? image_prepare("-")
		       : report("-o and the frames cannot both write to standard output");
}

bool frames_follow_environment(void)
{
	const char *name = secure_getenv("FBLINE_FRAMES");
	const bool is_ready = is_wanted || !name || !*name || frames_prepare(name);

	unsetenv("FBLINE_FRAMES");
	return is_ready;
}

void frames_set_blank(bool blank)
{
	is_blank = blank;
}

enum frames_status frames_put(const struct fbl_canvas *canvas, bool may_repeat)
{
	static uint32_t last;
	const uint32_t former = last;

	if (!is_wanted)
		return FRAMES_WRITTEN;
	if (claims_conflict() || !succeeded(fbl_checksum(canvas, &last)))
		return FRAMES_FAILED;
	if (file ? !may_repeat && last == former : is_blank && path)
		return FRAMES_WRITTEN;
	if (!file)
		file = path ? fopen(path, "we") : fdopen(image_standard_output(), "w");

	const int code = !file ? errno : ferror(file) ? EPIPE : -fbl_put_ppm(canvas, file);

	if (code && code != EPIPE)
		report("cannot write %s: %s", path ? path : "to standard output", strerror(code));
	return !code ? FRAMES_WRITTEN : code == EPIPE ? FRAMES_UNREAD : FRAMES_FAILED;
}

/* Each frame was flushed, and a failure reported then. */
void frames_close(void)
{
	if (file)
		fclose(file);
}
