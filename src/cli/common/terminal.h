/*
 * Pictures on the terminal's alternate screen. A thread paints the latest, so a slow terminal drops
 * frames. Text for the terminal is held back until the screen is given back.
 */
#ifndef FBL_CLI_COMMON_TERMINAL_H
#define FBL_CLI_COMMON_TERMINAL_H

#include <fbline/display.h>

#include "cli/common/bitmap.h"

/* Once in a process. Reports a failure. Call terminal_close() in any case. */
bool terminal_open(void);
void terminal_close(void);

/* The size of picture that suits the window now. */
struct fbl_video_mode terminal_size(void);

/* Takes the picture over, and never waits for the terminal. */
void terminal_show(struct bitmap picture);

/* Restores the screen until the job resumes in the foreground. Async-signal-safe. */
void terminal_give_back(void);
void terminal_resume(void);

#endif
