/* The stream of PPMs that --frames and `grab --follow` write. */
#ifndef FBL_CLI_COMMON_FRAMES_H
#define FBL_CLI_COMMON_FRAMES_H

#include <fbline/canvas.h>

enum frames_status {
	FRAMES_WRITTEN,
	FRAMES_UNREAD, /* the pipe's reader has left, which is how an endless stream ends */
	FRAMES_FAILED, /* already reported */
};

/* Call it after image_prepare(), and as early. "-" is standard output. Reports a failure. */
bool frames_prepare(const char *name);

/* Frames that show no input yet do not create the file, so a failed run leaves it alone. */
void frames_set_blank(bool blank);

/* The first frame creates the file. Without `may_repeat`, one that equals the last is left out. */
enum frames_status frames_put(const struct fbl_canvas *canvas, bool may_repeat);

void frames_close(void);

#endif
