/*
 * Preloaded into the command, with the allocator. FAILING="FIRST LAST" says which allocations fail.
 * At the exit, it writes "CALLS BLOCKS FILES" to the descriptor in REPORT_FD: how many allocations
 * there were, and how many blocks and open files are left.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "faults/allocator.h"

void free_libc_memory(void) __asm__("__libc_freeres");

static int files_at_start;

static int count_files(void)
{
	int count = 0;

	for (int fd = 0; fd < 64; fd++)
		count += fcntl(fd, F_GETFD) >= 0;
	return count;
}

/* fbline never asks for its parent, so in a trace these calls fence off the watcher's own. */
static void mark_trace(void)
{
	getppid();
}

static __attribute__((constructor)) void start(void)
{
	char *rest = getenv("FAILING");

	files_at_start = count_files();
	allocator.calls = allocator.live = 0; /* GLib, for Chafa, keeps some from its own start */
	if (rest) {
		allocator.first_failing = strtol(rest, &rest, 10);
		allocator.last_failing = strtol(rest, &rest, 10);
	}
	mark_trace();
}

static __attribute__((destructor)) void finish(void)
{
	const char *number = getenv("REPORT_FD");
	const int fd = number ? (int)strtol(number, NULL, 10) : STDERR_FILENO;
	const long calls = allocator.calls;
	char report[64];

	mark_trace();

	const int files = count_files() - files_at_start;

	free_libc_memory();

	const int size = snprintf(report, sizeof(report), "%ld %ld %d\n", calls,
				  (long)allocator.live, files);

	if (write(fd, report, (size_t)size) != size)
		abort();
}
