#undef _FORTIFY_SOURCE /* it defines some of the same functions */
#include "fake/system.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

#define MAX_NODES 16
#define MAX_FILES 16
#define MAX_MAPS 8
#define SECOND INT64_C(1000000000)
#define GROUP_WITHOUT_NAME 54321

struct fake_system fake;

static struct fake_node *nodes[MAX_NODES];
static struct fake_file files[MAX_FILES];
static struct {
	void *start;
	size_t size;
} maps[MAX_MAPS];
static int descriptors_at_start;

static int count_descriptors(void)
{
	int count = 0;

	for (int fd = 0; fd < 128; fd++)
		count += fcntl(fd, F_GETFD) >= 0;
	return count;
}

int fake_start(void **state)
{
	(void)state;
	fake = (struct fake_system){ .now = SECOND };
	memset(nodes, 0, sizeof(nodes));
	memset(files, 0, sizeof(files));
	memset(maps, 0, sizeof(maps));
	descriptors_at_start = count_descriptors();
	return 0;
}

int fake_finish(void **state)
{
	(void)state;
	assert_null(fake_file_at(0));
	for (size_t i = 0; i < MAX_MAPS; i++)
		assert_null(maps[i].start);
	for (size_t i = 0; nodes[i]; i++) {
		if (nodes[i]->driver->finish)
			nodes[i]->driver->finish(nodes[i], !fake.may_differ && !nodes[i]->gone);
		free(nodes[i]);
		nodes[i] = NULL;
	}
	assert_int_equal(count_descriptors(), descriptors_at_start);
	return 0;
}

void *fake_add_node(const char *path, const struct fake_driver *driver, size_t size)
{
	struct fake_node **slot = nodes;

	while (*slot)
		slot++;
	*slot = calloc(1, size);
	(*slot)->driver = driver;
	snprintf((*slot)->path, sizeof((*slot)->path), "%s", path);
	return *slot;
}

struct fake_file *fake_file_at(size_t index)
{
	for (size_t i = 0; i < MAX_FILES; i++)
		if (files[i].node && !index--)
			return &files[i];
	return NULL;
}

static void *real_mmap(void *start, size_t size, int protection, int flags, int fd, off_t offset)
{
#ifdef SYS_mmap2
	const long address =
		syscall(SYS_mmap2, start, size, protection, flags, fd, (long)(offset / 4096));
#elif defined(__s390x__)
	const long arguments[] = { (long)start, size, protection, flags, fd, offset };
	const long address = syscall(SYS_mmap, arguments);
#else
	const long address = syscall(SYS_mmap, start, size, protection, flags, fd, offset);
#endif
	return (void *)address; /* NOLINT(performance-no-int-to-ptr) */
}

struct fake_memory fake_memory_create(size_t size)
{
	struct fake_memory memory = { memfd_create("video", 0), NULL, size };

	assert_int_equal(ftruncate(memory.fd, size), 0);
	memory.bytes = real_mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, memory.fd, 0);
	memset(memory.bytes, FAKE_STALE, size);
	return memory;
}

void fake_memory_destroy(struct fake_memory *memory)
{
	if (memory->bytes) {
		munmap(memory->bytes, memory->size);
		close(memory->fd);
	}
	memory->bytes = NULL;
}

static bool is_ours(const char *path)
{
	return !strncmp(path, "/dev/", 5) || !strncmp(path, "/sys/", 5);
}

static struct fake_node *find_node(const char *path)
{
	for (size_t i = 0; nodes[i]; i++)
		if (!nodes[i]->gone && !strcmp(nodes[i]->path, path))
			return nodes[i];
	return NULL;
}

static struct fake_file *find_file(int fd)
{
	for (size_t i = 0; i < MAX_FILES; i++)
		if (files[i].node && files[i].fd == fd)
			return &files[i];
	return NULL;
}

static int answer(int error)
{
	if (error)
		errno = error;
	return error ? -1 : 0;
}

static int begin_call(const struct fake_node *node)
{
	return ++fake.calls == fake.failing_call ? fake.error : node->gone ? ENODEV : 0;
}

static int describe(const struct fake_node *node, struct stat *status)
{
	unsigned number = 0;

	while (nodes[number] != node)
		number++;
	*status = (struct stat){ .st_mode = S_IFCHR | 0660,
				 .st_nlink = !node->gone,
				 .st_gid = GROUP_WITHOUT_NAME,
				 .st_rdev = makedev(240, number) };
	return 0;
}

static int open_node(struct fake_node *node, int flags)
{
	struct fake_file *file = files;
	int error = begin_call(node), ends[2];

	if (error || node->open_error)
		return answer(error ? error : node->open_error);
	assert_true(flags & O_CLOEXEC);
	assert_true(flags & O_NOCTTY);
	assert_false(flags & O_EXCL);
	if (pipe2(ends, O_NONBLOCK))
		return -1;
	while (file->node)
		file++;
	*file = (struct fake_file){ node, ends[0], ends[1], flags & O_ACCMODE };
	error = node->driver->open ? node->driver->open(file) : 0;
	if (error)
		close(file->fd);
	return error ? answer(error) : ends[0];
}

static int open_text(const char *text)
{
	const int fd = memfd_create("text", 0);

	assert_int_equal(pwrite(fd, text, strlen(text), 0), strlen(text));
	return fd;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

int open(const char *path, int flags, ...)
{
	if (!is_ours(path))
		return openat(AT_FDCWD, path, flags, 0600);
	if (fake.uevent && strstr(path, "/device/uevent"))
		return open_text(fake.uevent);
	return find_node(path) ? open_node(find_node(path), flags) : answer(ENOENT);
}

/* What a fortified build calls instead. */
int __open64_2(const char *path, int flags)
{
	return open(path, flags);
}

int close(int fd)
{
	struct fake_file *file = find_file(fd);

	if (file) {
		if (file->node->driver->close)
			file->node->driver->close(file);
		if (file->node->locked_by == file)
			file->node->locked_by = NULL;
		syscall(SYS_close, file->events);
		file->node = NULL;
	}
	return syscall(SYS_close, fd);
}

int access(const char *path, int mode)
{
	if (!is_ours(path))
		return faccessat(AT_FDCWD, path, mode, 0);
	return answer(find_node(path) ? 0 : ENOENT);
}

int stat(const char *path, struct stat *status)
{
	if (!is_ours(path))
		return fstatat(AT_FDCWD, path, status, 0);
	return find_node(path) ? describe(find_node(path), status) : answer(ENOENT);
}

int fstat(int fd, struct stat *status)
{
	const struct fake_file *file = find_file(fd);

	return file ? describe(file->node, status) : fstatat(fd, "", status, AT_EMPTY_PATH);
}

/* It is exported for libdrm to find. */
#ifdef __GLIBC__
__attribute__((visibility("default"))) int ioctl(int fd, unsigned long request, ...)
#else
__attribute__((visibility("default"))) int ioctl(int fd, int request, ...)
#endif
{
	struct fake_file *file = find_file(fd);
	va_list rest;

	va_start(rest, request);

	void *argument = va_arg(rest, void *);

	va_end(rest);
	if (!file)
		return syscall(SYS_ioctl, fd, request, argument);
	if (fake.before_ioctl)
		fake.before_ioctl(request);

	const int error = begin_call(file->node);

	return answer(error ? error : file->node->driver->ioctl(file, request, argument));
}

void *mmap(void *start, size_t size, int protection, int flags, int fd, off_t offset)
{
	struct fake_file *file = find_file(fd);
	size_t slot = 0;

	if (!file)
		return real_mmap(start, size, protection, flags, fd, offset);
	assert_int_equal(flags, MAP_SHARED);
	assert_true(file->access == O_RDWR || protection == PROT_READ);
	if (answer(begin_call(file->node)) ||
	    answer(file->node->driver->map(file, size, offset, &fd)))
		return MAP_FAILED;
	while (maps[slot].start)
		slot++;
	maps[slot].size = size;
	return maps[slot].start = real_mmap(NULL, size, protection, flags, fd, 0);
}

int munmap(void *start, size_t size)
{
	for (size_t i = 0; i < MAX_MAPS; i++)
		if (maps[i].start == start && maps[i].size == size)
			maps[i].start = NULL;
	return syscall(SYS_munmap, start, size);
}

ssize_t pread(int fd, void *bytes, size_t size, off_t offset)
{
	struct fake_file *file = find_file(fd);

	if (!file)
		return preadv(fd, &(struct iovec){ bytes, size }, 1, offset);
	if (answer(begin_call(file->node)) ||
	    answer(file->node->driver->read(file, bytes, size, offset)))
		return -1;
	return size;
}

ssize_t pwrite(int fd, const void *bytes, size_t size, off_t offset)
{
	struct fake_file *file = find_file(fd);

	if (!file)
		return pwritev(fd, &(struct iovec){ (void *)bytes, size }, 1, offset);
	assert_int_equal(file->access, O_RDWR);
	if (answer(begin_call(file->node)) ||
	    answer(file->node->driver->write(file, bytes, size, offset)))
		return -1;
	return size;
}

int fsync(int fd)
{
	struct fake_file *file = find_file(fd);

	if (!file)
		return syscall(SYS_fsync, fd);
	return answer(begin_call(file->node)) ? -1 : answer(file->node->driver->sync(file));
}

int flock(int fd, int operation)
{
	struct fake_file *file = find_file(fd);

	assert_non_null(file);
	if (file->node->locked_by && file->node->locked_by != file)
		return answer(operation == LOCK_UN ? 0 : EWOULDBLOCK);
	file->node->locked_by = operation == LOCK_UN ? NULL : file;
	return 0;
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
	(void)clock;
	*time = (struct timespec){ .tv_sec = fake.now / SECOND, .tv_nsec = fake.now % SECOND };
	return 0;
}

int clock_nanosleep(clockid_t clock, int flags, const struct timespec *end, struct timespec *left)
{
	(void)clock, (void)left;
	assert_int_equal(flags, TIMER_ABSTIME);
	if (fake.now < end->tv_sec * SECOND + end->tv_nsec)
		fake.now = end->tv_sec * SECOND + end->tv_nsec;
	return 0;
}

int poll(struct pollfd *watched, nfds_t count, int timeout_ms)
{
	const struct timespec no_time = { 0 };

	assert_true(timeout_ms >= 0);
	for (size_t i = 0; timeout_ms && nodes[i]; i++)
		if (nodes[i]->driver->pass_time)
			nodes[i]->driver->pass_time(nodes[i]);

	const int ready = ppoll(watched, count, &no_time, NULL);

	if (!ready)
		fake.now += timeout_ms * (SECOND / 1000);
	return ready;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
