/* Recording why a call failed. */
#ifndef FBL_CANVAS_ERROR_H
#define FBL_CANVAS_ERROR_H

/* Sets the message for fbl_last_error() and returns -code. An argument may be the old message. */
int fbl_fail(int code, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
