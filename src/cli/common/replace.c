#include "cli/common/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/report.h"

#define MAX_LINKS 40

/* The helpers return 0 or an errno. */

/* Replaces the last component of `path` by `name`, or all of it if `name` is absolute. */
static int set_name(char path[PATH_MAX], const char *name)
{
	const char *slash = strrchr(path, '/');
	const size_t kept = slash && name[0] != '/' ? (size_t)(slash + 1 - path) : 0;
	const size_t size = strlen(name) + 1;

	if (kept + size > PATH_MAX)
		return ENAMETOOLONG;
	memcpy(path + kept, name, size);
	return 0;
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static int follow_links(char path[PATH_MAX], const char *name, int links_left)
{
	char target[PATH_MAX] = "";

	if (set_name(path, name))
		return ENAMETOOLONG;
	if (readlink(path, target, sizeof(target) - 1) < 0)
		return errno == EINVAL || errno == ENOENT ? 0 : errno;
	return links_left ? follow_links(path, target, links_left - 1) : ELOOP;
}

/* `fd` is what open() or the like has just returned. It is closed in any case. */
static int write_and_close(int fd, file_writer *writer, const void *context)
{
	if (fd < 0)
		return errno;

	FILE *out = fdopen(fd, "w");
	int error = 0;

	if (!out) {
		error = errno;
		close(fd);
		return error;
	}
	errno = 0;
	if (!writer(out, context) || fflush(out) || ferror(out))
		error = errno ? errno : EIO;
	else if (fsync(fd) && errno != EINVAL && errno != EROFS) /* pipes and the like */
		error = errno;
	if (fclose(out) && !error)
		error = errno;
	return error;
}

/* As far as the file system and our rights allow: FAT has neither modes nor owners. */
static void set_permissions(int fd, const struct stat *old)
{
	const mode_t mask = umask(0);
	mode_t mode = old ? old->st_mode & 0777 : 0666 & ~mask;

	umask(mask);
	if (old && fchown(fd, old->st_uid, old->st_gid) && fchown(fd, (uid_t)-1, old->st_gid))
		mode &= ~(mask & S_IRWXG); /* another group gets no more than on a new file */
	fchmod(fd, mode);
}

static int replace_regular(const char *path, const struct stat *old, file_writer *writer,
			   const void *context)
{
	static const int deferred[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	char target[PATH_MAX] = "", temporary[PATH_MAX] = "";
	sigset_t blocked, former;
	int error;

	if ((error = follow_links(target, path, MAX_LINKS)) ||
	    (error = set_name(temporary, target)) ||
	    (error = set_name(temporary, ".fbline-XXXXXX")))
		return error;
	/* rename() would bypass the file's write protection, so check it here. */
	if (old && access(target, W_OK))
		return errno;

	/* Block signals, so that none can leave the temporary file behind. */
	sigemptyset(&blocked);
	for (size_t i = 0; i < sizeof(deferred) / sizeof(*deferred); i++)
		sigaddset(&blocked, deferred[i]);
	pthread_sigmask(SIG_BLOCK, &blocked, &former);

	const int fd = mkostemp(temporary, O_CLOEXEC);

	if (fd >= 0)
		set_permissions(fd, old);
	if (!(error = write_and_close(fd, writer, context)) && rename(temporary, target))
		error = errno;
	if (error && fd >= 0)
		unlink(temporary);
	pthread_sigmask(SIG_SETMASK, &former, NULL);
	return error;
}

/* The standard stream that leads to this file, or -1. */
static int stream_into(const struct stat *file)
{
	for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++) {
		struct stat stream;

		if (!fstat(fd, &stream) && stream.st_dev == file->st_dev &&
		    stream.st_ino == file->st_ino)
			return fd;
	}
	return -1;
}

static int write_over(const char *path, file_writer *writer, const void *context)
{
	struct stat old;

	if (stat(path, &old))
		return errno == ENOENT ? replace_regular(path, NULL, writer, context) : errno;

	/* /dev/stdout may lead to a log, whose other lines a new file would lose. */
	const int stream = stream_into(&old);

	if (stream < 0 && S_ISREG(old.st_mode))
		return replace_regular(path, &old, writer, context);
	flush_output();
	return write_and_close(stream < 0 ? open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC)
					  : dup(stream),
			       writer, context);
}

bool replace_file(const char *path, file_writer *writer, const void *context)
{
	const int error = write_over(path, writer, context);

	return !error || report("cannot write %s: %s", path, strerror(error));
}

bool write_stream(int stream, const char *name, file_writer *writer, const void *context)
{
	const int error = write_and_close(dup(stream), writer, context);

	return !error || report("cannot write to %s: %s", name, strerror(error));
}
