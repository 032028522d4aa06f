/* Device nodes: finding, opening and mapping them, and saying what is wrong with them. */
#ifndef FBL_DISPLAY_NODE_H
#define FBL_DISPLAY_NODE_H

#include <fbline/types.h>
#include <sys/types.h>

#include "lib/canvas/error.h"

#define FBL_PATH_SIZE 256

struct fbl_node {
	int fd;	       /* -1 while closed */
	bool borrowed; /* the descriptor is the caller's */
	dev_t device;
	char path[FBL_PATH_SIZE];
};

/* Advances `*number`, which starts at -1, to the next PREFIX<number> that exists. */
bool fbl_node_next(const char *prefix, int *number, char path[FBL_PATH_SIZE]);

/* Fills and returns `path`: this file of the node's device in sysfs. */
const char *fbl_node_sysfs(const struct fbl_node *node, char path[FBL_PATH_SIZE], const char *file);

/* Reads the start of a small file as a string. Returns false if there is none. */
bool fbl_read_attribute(const char *path, char *text, size_t size);

/* Finds the PREFIX<number> that the node's device has too, in this folder of sysfs. */
bool fbl_node_sibling(const struct fbl_node *node, const char *prefix, const char *folder,
		      char path[FBL_PATH_SIZE]);

/* Borrows `fd` unless that is -1, else opens `path` with O_RDONLY or O_RDWR. */
int fbl_node_open(struct fbl_node *node, const char *path, int fd, int access);
void fbl_node_close(struct fbl_node *node);

/* Fails with ENODEV if the node has been removed. Some drivers give no other sign. */
int fbl_node_check(const struct fbl_node *node);

/* Fails with errno, after a call that was to do `action`. `node` may be NULL. */
int fbl_node_fail(const struct fbl_node *node, const char *action);

/* Fails with `code` and the message "PATH: ...". */
int fbl_node_refuse(const struct fbl_node *node, int code, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* The message of the latest fbl_node_refuse(), without the path. */
const char *fbl_node_cause(void);

/* ioctl(), retried after EINTR. Async-signal-safe. */
int fbl_node_ioctl(const struct fbl_node *node, unsigned long request, void *argument);

/* One screenful of video memory. */
struct fbl_page {
	uint8_t *pixels;
	size_t stride;
	void *map; /* the mapping that this page brought, or NULL */
	size_t map_size;
	bool is_copy; /* it only stands in for memory that is not mapped */
};

/* Maps video memory for a page. */
int fbl_page_map(struct fbl_page *page, const struct fbl_node *node, size_t size, off_t offset,
		 int protection);
void fbl_page_unmap(struct fbl_page *page);

#endif
