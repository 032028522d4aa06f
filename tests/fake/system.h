/*
 * A stand-in for the kernel, for hardware and failures that QEMU cannot offer. It takes the place
 * of the C library's calls, so the real libdrm runs on top of it. It serves all of /dev and /sys
 * and the clock, and it fails the test on a call that a driver would not forgive.
 */
#ifndef TESTS_FAKE_SYSTEM_H
#define TESTS_FAKE_SYSTEM_H

#include <stdbool.h>
#include <sys/types.h>

#include "support/unit.h"

/* What video memory holds before anything is drawn. */
#define FAKE_STALE 0x5a

struct fake_file {
	struct fake_node *node; /* NULL while the slot is free */
	int fd;
	int events; /* what is written here can be read from `fd` */
	int access; /* O_RDONLY or O_RDWR */
	int console;
	bool hung_up, sees_planes;
};

/* Each returns 0 or an errno, and all but `ioctl` may be NULL. */
struct fake_driver {
	int (*open)(struct fake_file *file);
	void (*close)(struct fake_file *file);
	int (*ioctl)(struct fake_file *file, uint32_t request, void *argument);
	int (*map)(struct fake_file *file, size_t size, off_t offset, int *memory_fd);
	int (*read)(struct fake_file *file, void *bytes, size_t size, off_t offset);
	int (*write)(struct fake_file *file, const void *bytes, size_t size, off_t offset);
	int (*sync)(struct fake_file *file);
	void (*pass_time)(struct fake_node *node);
	/* Checks that the device is as it was found, if asked to, and frees its memory. */
	void (*finish)(struct fake_node *node, bool check);
};

/* Each kind of device starts with this. */
struct fake_node {
	const struct fake_driver *driver;
	char path[32];
	int open_error;
	bool gone;
	struct fake_file *locked_by;
};

struct fake_memory {
	int fd;
	uint8_t *bytes;
	size_t size;
};

extern struct fake_system {
	int64_t now;		 /* in nanoseconds; only waiting moves it */
	int calls;		 /* on devices, so far */
	int failing_call, error; /* the call of this number fails so */
	bool may_differ;	 /* the devices need not end as they were found */
	const char *uevent;	 /* of every device in sysfs, or NULL */
	void (*before_ioctl)(uint32_t request);
} fake;

/* For cmocka. The second checks that nothing has leaked and that all is as it was found. */
int fake_start(void **state);
int fake_finish(void **state);
#define FAKE_TEST(test) cmocka_unit_test_setup_teardown(test, fake_start, fake_finish)

/* Makes a zeroed device of `size` bytes. */
void *fake_add_node(const char *path, const struct fake_driver *driver, size_t size);

/* All that are open, to the first NULL. */
struct fake_file *fake_file_at(size_t index);

struct fake_memory fake_memory_create(size_t size);
void fake_memory_destroy(struct fake_memory *memory);

#endif
