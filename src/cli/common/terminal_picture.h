/* A picture as the text that shows it in a terminal, through Chafa. */
#ifndef FBL_CLI_COMMON_TERMINAL_PICTURE_H
#define FBL_CLI_COMMON_TERMINAL_PICTURE_H

#include <sys/ioctl.h>

#include <fbline/display.h>

#include "cli/common/bitmap.h"

struct terminal_encoder {
	/* The size of picture that suits the window. */
	struct fbl_video_mode (*size)(struct winsize window);
	/* Fitted to the window, from the cursor on. The caller frees the text. */
	char *(*text)(const struct bitmap *picture, struct winsize window);
	/* Deletes the pictures that clearing the screen would leave. */
	const char *eraser;
};

/* For the terminal that the environment names. NULL in a build without Chafa. */
const struct terminal_encoder *terminal_encoder(void);

#endif
