/* A checksum file is refused with its name, or gives rows that can each be found. */
#include <fbline/format.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/common/report.h"
#include "cli/test/checksums.h"
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const int fd = memfd_create("checksums", 0);
	struct checksums checksums = { 0 };
	char path[32];

	require(write(fd, data, size) == (ssize_t)size);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	if (checksums_load(&checksums, path)) {
		for (size_t i = 0; i < checksums.count; i++) {
			const struct checksum_row *row = &checksums.items[i];

			require(row->scene[0] && fbl_format_name(row->variant.format));
			require(row->variant.width > 0 && row->variant.width <= FBL_MAX_SIDE);
			require(row->variant.height > 0 && row->variant.height <= FBL_MAX_SIDE);
			require(checksums_find(&checksums, row->scene, row->variant) == row);
		}
	} else {
		require(!strncmp(report_latest(), path, strlen(path)));
	}
	checksums_finish(&checksums);
	close(fd);
	return 0;
}
