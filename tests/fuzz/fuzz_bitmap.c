/* A picture file is refused with its name, or gives pixels that equal themselves. */
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/common/report.h"
#include "cli/test/difference.h"
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const int fd = memfd_create("picture", 0);
	struct bitmap bitmap = { 0 };
	char path[32];

	require(write(fd, data, size) == (ssize_t)size);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	if (bitmap_load(&bitmap, path))
		require(difference_find(&bitmap, &bitmap, 0, NULL).count == 0);
	else
		require(!strncmp(report_latest(), path, strlen(path)));
	bitmap_finish(&bitmap);
	close(fd);
	return 0;
}
