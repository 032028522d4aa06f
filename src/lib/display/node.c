#include "lib/display/node.h"

#include <errno.h>
#include <fbline/error.h>
#include <fcntl.h>
#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* The kernel numbers at most 64 cards and 32 framebuffers. */
#define MAX_NODES 64

bool fbl_node_next(const char *prefix, int *number, char path[FBL_PATH_SIZE])
{
	while (++*number < MAX_NODES) {
		snprintf(path, FBL_PATH_SIZE, "%s%d", prefix, *number);
		if (access(path, F_OK) == 0)
			return true;
	}
	return false;
}

const char *fbl_node_sysfs(const struct fbl_node *node, char path[FBL_PATH_SIZE], const char *file)
{
	snprintf(path, FBL_PATH_SIZE, "/sys/dev/char/%u:%u/device/%s", major(node->device),
		 minor(node->device), file);
	return path;
}

bool fbl_read_attribute(const char *path, char *text, size_t size)
{
	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	const ssize_t length = fd < 0 ? 0 : read(fd, text, size - 1);

	if (fd >= 0)
		close(fd);
	text[length > 0 ? length : 0] = '\0';
	return length > 0;
}

bool fbl_node_sibling(const struct fbl_node *node, const char *prefix, const char *folder,
		      char path[FBL_PATH_SIZE])
{
	char file[64], link[FBL_PATH_SIZE];

	for (int number = -1; fbl_node_next(prefix, &number, path);) {
		snprintf(file, sizeof(file), "%s%s%d", folder, strrchr(prefix, '/'), number);
		if (access(fbl_node_sysfs(node, link, file), F_OK) == 0)
			return true;
	}
	return false;
}

/* Reads the file itself, since getgrgid() does not work in a static program. */
static void name_group(gid_t group, char *name, size_t size)
{
	FILE *groups = fopen("/etc/group", "re");

	snprintf(name, size, "%ju", (uintmax_t)group);
	if (!groups)
		return;
	for (const struct group *each; (each = fgetgrent(groups));)
		if (each->gr_gid == group)
			snprintf(name, size, "%s", each->gr_name);
	fclose(groups);
}

static int fail_permission(const struct fbl_node *node)
{
	struct stat status;
	char group[64];

	if (stat(node->path, &status) < 0 || !status.st_gid || !(status.st_mode & S_IWGRP))
		return fbl_node_refuse(node, EACCES,
				       "permission denied; run as root, or give the node to the "
				       "group video and join that");
	name_group(status.st_gid, group, sizeof(group));
	return fbl_node_refuse(node, EACCES,
			       "permission denied; join the group %s (sudo usermod -aG %s $USER) "
			       "and log in again",
			       group, group);
}

int fbl_node_open(struct fbl_node *node, const char *path, int fd, int access)
{
	struct stat status;

	*node = (struct fbl_node){ .fd = fd, .borrowed = fd >= 0 };
	if (node->borrowed) {
		snprintf(node->path, sizeof(node->path), "descriptor %d", fd);
	} else {
		snprintf(node->path, sizeof(node->path), "%s", path);
		/* Without O_NONBLOCK, opening a pipe or a serial port could block. */
		node->fd = open(path, access | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	}
	if (node->fd < 0 && errno == EACCES)
		return fail_permission(node);
	if (node->fd < 0 && errno == ENOENT)
		return fbl_node_refuse(node, ENOENT,
				       "there is no such device; 'fbline info' lists the displays");
	if (node->fd < 0 || fstat(node->fd, &status) < 0)
		return fbl_node_fail(node, "open it");
	if (!S_ISCHR(status.st_mode))
		return fbl_node_refuse(node, ENOTTY, "not a display device");
	node->device = status.st_rdev;
	return 0;
}

void fbl_node_close(struct fbl_node *node)
{
	if (node->fd >= 0 && !node->borrowed)
		close(node->fd);
	node->fd = -1;
}

static int fail_gone(const struct fbl_node *node)
{
	return fbl_node_refuse(node, ENODEV,
			       "the device is gone: it was unplugged, or its driver was unbound");
}

int fbl_node_check(const struct fbl_node *node)
{
	struct stat status;

	return fstat(node->fd, &status) == 0 && status.st_nlink == 0 ? fail_gone(node) : 0;
}

int fbl_node_fail(const struct fbl_node *node, const char *action)
{
	const int code = errno ? errno : EIO;

	if (!node)
		return fbl_fail(code, "cannot %s: %s", action, strerror(code));
	if (code == ENODEV || fbl_node_check(node))
		return fail_gone(node);
	return fbl_node_refuse(node, code, "cannot %s: %s", action, strerror(code));
}

int fbl_node_refuse(const struct fbl_node *node, int code, const char *format, ...)
{
	char cause[1024];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);
	return fbl_fail(code, "%s: %s", node->path, cause);
}

int fbl_node_ioctl(const struct fbl_node *node, unsigned long request, void *argument)
{
	int result;

	do
		result = ioctl(node->fd, request, argument);
	while (result < 0 && errno == EINTR);
	return result;
}

const char *fbl_node_cause(void)
{
	const char *colon = strstr(fbl_last_error(), ": ");

	return colon ? colon + strlen(": ") : fbl_last_error();
}

int fbl_page_map(struct fbl_page *page, const struct fbl_node *node, size_t size, off_t offset,
		 int protection)
{
	void *map = mmap(NULL, size, protection, MAP_SHARED, node->fd, offset);

	if (map == MAP_FAILED)
		return fbl_node_fail(node, "map video memory");
	page->map_size = size;
	page->pixels = page->map = map;
	return 0;
}

void fbl_page_unmap(struct fbl_page *page)
{
	if (page->map)
		munmap(page->map, page->map_size);
	*page = (struct fbl_page){ 0 };
}
