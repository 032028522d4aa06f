/* A picture as the text that shows it in a terminal, through Chafa. Only for WITH_CHAFA. */
#ifndef FBL_CLI_COMMON_TERMINAL_PICTURE_H
#define FBL_CLI_COMMON_TERMINAL_PICTURE_H

#include <sys/ioctl.h>

#include <fbline/display.h>

#include "cli/common/bitmap.h"

/* Call it first. The environment tells what the terminal can show. */
void terminal_picture_init(void);

/* The size of picture that suits a window of this size. */
struct fbl_video_mode terminal_picture_size(struct winsize window);

/* Fitted to the window, from the cursor on. The caller frees the text. */
char *terminal_picture_text(const struct bitmap *picture, struct winsize window);

/* What deletes the pictures that clearing the screen would leave. Async-signal-safe. */
const char *terminal_picture_eraser(void);

#endif
