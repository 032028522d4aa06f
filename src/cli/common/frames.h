/* The stream of PPMs that --frames, FBLINE_FRAMES and `grab --follow` write. */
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

/* The same for FBLINE_FRAMES, unless there is a stream already. The library then sees none. */
bool frames_follow_environment(void);

/* Frames that show no input yet do not create the file, so a failed run leaves it alone. */
void frames_set_blank(bool blank);

/* Does nothing unless prepared. Without `may_repeat`, a frame that equals the last is left out. */
enum frames_status frames_put(const struct fbl_canvas *canvas, bool may_repeat);

void frames_close(void);

#endif
