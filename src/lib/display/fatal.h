/* Restoring the displays and the console when the process dies. */
#ifndef FBL_DISPLAY_FATAL_H
#define FBL_DISPLAY_FATAL_H

/* Covers a program that calls exit() with a display still open. */
void fbl_restore_at_exit(void);

#endif
