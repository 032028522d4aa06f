/* Recording why a call failed. */
#ifndef FBL_CANVAS_ERROR_H
#define FBL_CANVAS_ERROR_H

/* Sets the message for fbl_last_error() and returns -code. An argument may be the old message. */
int fbl_fail(int code, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A message that is built from pieces. What does not fit is dropped. */
struct fbl_message {
	char text[1792];
};

/* Adds a piece, after `separator` unless it is the first. */
void fbl_message_add(struct fbl_message *message, const char *separator, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#endif
