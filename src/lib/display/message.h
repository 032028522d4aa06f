/* Building a message from pieces. What does not fit is dropped. */
#ifndef FBL_DISPLAY_MESSAGE_H
#define FBL_DISPLAY_MESSAGE_H

struct fbl_message {
	char text[1792];
};

/* Adds a piece, after `separator` unless it is the first. */
void fbl_message_add(struct fbl_message *message, const char *separator, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#endif
