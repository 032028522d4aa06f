/* Following a file that grows, is emptied, or is renamed to make way for a new one. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/report.h"
#include "cli/plot/plot.h"

#define MOST_LINKS 8
#define FOLDER_EVENTS (IN_CREATE | IN_MOVED_TO | IN_ATTRIB | IN_DELETE | IN_MOVE_SELF)

static bool fail(const struct plot_input *input)
{
	return report_at(input->name, 0, "cannot follow: %s", strerror(errno));
}

/* From the top down, so that a folder that is made meanwhile is either seen or reported. */
static void watch_ancestors(const struct plot_input *input, char *path)
{
	inotify_add_watch(input->watch, *path == '/' ? "/" : ".", FOLDER_EVENTS);
	for (char *slash = path; (slash = strchr(slash + 1, '/'));) {
		*slash = '\0';
		inotify_add_watch(input->watch, path, FOLDER_EVENTS);
		*slash = '/';
	}
}

/* The successor may appear beside the name or any link on the way, or in a folder made anew. */
static void watch_folders(const struct plot_input *input, bool was_replaced)
{
	char path[2 * PATH_MAX], target[PATH_MAX];

	snprintf(path, sizeof(path), "%s", input->path);
	for (int links = 0; links < MOST_LINKS; links++) {
		const ssize_t length = readlink(path, target, sizeof(target) - 1);
		char folder[PATH_MAX];

		if (was_replaced)
			watch_ancestors(input, path);
		snprintf(folder, sizeof(folder), "%s", dirname(path));
		inotify_add_watch(input->watch, folder, FOLDER_EVENTS);
		if (length <= 0)
			return;
		target[length] = '\0';
		snprintf(path, sizeof(path), "%s/%s", *target == '/' ? "" : folder, target);
	}
}

/* If it has been rotated again already, its folder will tell. */
static bool watch_file(struct plot_input *input)
{
	const char *path = input->path ? input->path : "/dev/stdin";

	return inotify_add_watch(input->watch, path, IN_MODIFY) >= 0 ||
	       (input->path && errno == ENOENT) || fail(input);
}

static size_t count_nuls(const char *bytes, ssize_t size)
{
	ssize_t count = 0;

	while (count < size && !bytes[count])
		count++;
	return (size_t)count;
}

bool follow_start(struct plot_input *input)
{
	/* Standard input may start within its file. A hole that was skipped is no tail. */
	const off_t before = MIN(input->start, (off_t)sizeof(input->tail));
	const ssize_t size = pread(input->fd, input->tail, (size_t)before, input->start - before);

	input->tail_size = (ssize_t)count_nuls(input->tail, size) < size ? (size_t)size : 0;
	input->watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (input->watch < 0)
		return fail(input);
	if (input->path)
		watch_folders(input, false);
	return watch_file(input);
}

/* A single NUL may be half a character of UTF-16. */
void follow_skip_hole(const struct plot_input *input)
{
	char bytes[4096];
	off_t at = lseek(input->fd, 0, SEEK_CUR);
	size_t nuls = input->skips_holes ? count_nuls(bytes, pread(input->fd, bytes, 2, at)) : 0;

	if (nuls < 2)
		return;
	do {
		const off_t data = lseek(input->fd, at, SEEK_DATA);

		at = data >= 0 ? data : at;
		nuls = count_nuls(bytes, pread(input->fd, bytes, sizeof(bytes), at));
		at += (off_t)nuls;
	} while (nuls == sizeof(bytes));
	/* In UTF-16BE, the hole's last NUL is half of the first character. */
	if (at % 2 && pread(input->fd, bytes, 2, at) == 2 && !bytes[1])
		at--;
	lseek(input->fd, at, SEEK_SET);
}

static void keep_tail(struct plot_input *input, const char *bytes, size_t size)
{
	const size_t most = sizeof(input->tail), added = size < most ? size : most;
	const size_t kept = input->tail_size < most - added ? input->tail_size : most - added;

	memmove(input->tail, input->tail + input->tail_size - kept, kept);
	memcpy(input->tail + kept, bytes + size - added, added);
	input->tail_size = kept + added;
}

/*
 * Whether the `count` bytes just read from `at` must be dropped, in which case it seeks to better
 * ones. The file may be emptied and grow again at any moment, so this cannot be told beforehand.
 */
static bool must_read_again(struct plot_input *input, off_t at, ssize_t count)
{
	const ssize_t size = (ssize_t)input->tail_size;
	char now[sizeof(input->tail)];
	const ssize_t found = count < 0 ? -1 : pread(input->fd, now, input->tail_size, at - size);

	if (found < 0)
		return false;
	if (found != size || memcmp(now, input->tail, input->tail_size) != 0) {
		lseek(input->fd, 0, SEEK_SET);
		input->tail_size = 0;
		input->emptied_at = at;
		return true;
	}
	if (size || !input->skips_holes || count_nuls(input->buffer, count) < 2)
		return false;
	lseek(input->fd, at, SEEK_SET);
	follow_skip_hole(input);
	return true;
}

static void close_former(struct plot_input *input)
{
	if (input->former >= 0)
		close(input->former);
	input->former = -1;
}

/* At the end of the file. An empty successor can wait, while the writer goes on with this one. */
static bool look_for_successor(struct plot_input *input)
{
	struct stat held, named;

	input->caught_up = true;
	if (!input->path)
		return true;
	if (fstat(input->fd, &held))
		return fail(input);
	if (!stat(input->path, &named) && named.st_ino == held.st_ino &&
	    named.st_dev == held.st_dev)
		return true;
	watch_folders(input, true);

	/* A rotator may give it its owner and mode only later. */
	const int next = open(input->path, INPUT_OPEN_FLAGS);

	if (next < 0)
		return errno == ENOENT || errno == EACCES || fail(input);

	const bool watched = watch_file(input);

	if (!watched || fstat(next, &named) || !S_ISREG(named.st_mode) || !named.st_size) {
		close(next);
		return watched;
	}
	close_former(input);
	input->former = input->fd;
	input->fd = next;
	input->tail_size = 0;
	input->emptied_at = 0;
	input->file++;
	input->caught_up = false;
	return true;
}

bool follow_read(struct plot_input *input, struct table_chunk *out)
{
	const size_t room = sizeof(input->buffer);

	if (input->caught_up && read(input->watch, input->buffer, room) < 0 && errno != EAGAIN &&
	    errno != EINTR)
		return fail(input);
	input->caught_up = false;

	ssize_t count = input->former < 0 ? 0 : read(input->former, input->buffer, room);
	off_t at;

	if (count > 0) {
		out->size = (size_t)count;
		out->file = input->file - 1;
		return true;
	}
	do {
		at = lseek(input->fd, 0, SEEK_CUR);
		count = read(input->fd, input->buffer, room);
	} while (must_read_again(input, at, count));

	/* After a hole that ends where the file did, even a half row goes on. */
	const bool is_new = input->emptied_at && at != input->emptied_at;

	if (count <= 0)
		return count ? errno == EINTR || fail(input) : look_for_successor(input);
	if (is_new)
		close_former(input);
	input->emptied_at = 0;
	out->size = (size_t)count;
	out->file = input->file += is_new;
	keep_tail(input, input->buffer, out->size);
	return true;
}
