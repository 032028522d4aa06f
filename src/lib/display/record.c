/* FBLINE_FRAMES: one stream of PPM pictures, for all of a process's displays. */
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "lib/display/display.h"

/* Displays in memory may be used on any thread. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int fbl_record_open(FILE **out)
{
	static FILE *stream;
	const char *path = secure_getenv("FBLINE_FRAMES");

	*out = NULL;
	if (!path || !*path)
		return 0;
	pthread_mutex_lock(&lock);
	if (!stream)
		stream = strcmp(path, "-") ? fopen(path, "we") : stdout;
	*out = stream;
	pthread_mutex_unlock(&lock);
	return *out ? 0
		    : fbl_fail(errno, "FBLINE_FRAMES: cannot write %s: %s", path, strerror(errno));
}

/* The program knows nothing of this stream, so it gets an error and not SIGPIPE. */
int fbl_record_frame(FILE *stream, const struct fbl_canvas *canvas)
{
	sigset_t broken_pipe, former;

	sigemptyset(&broken_pipe);
	sigaddset(&broken_pipe, SIGPIPE);
	pthread_sigmask(SIG_BLOCK, &broken_pipe, &former);
	pthread_mutex_lock(&lock);
	clearerr(stream);

	const int error = fbl_put_ppm(canvas, stream);

	fflush(stream); /* or exit() would write what a failure has left, and raise the signal */
	pthread_mutex_unlock(&lock);
	if (error == -EPIPE)
		sigtimedwait(&broken_pipe, NULL, &(struct timespec){ 0 });
	pthread_sigmask(SIG_SETMASK, &former, NULL);
	return error ? fbl_fail(-error, "FBLINE_FRAMES: cannot write a frame: %s", strerror(-error))
		     : 0;
}
