/* A checksum file is refused with its name, or gives rows that can each be found. */
#include <fbline/format.h>
#include <string.h>

#include "cli/common/report.h"
#include "cli/test/checksums.h"
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	struct checksums checksums = { 0 };

	if (checksums_parse(&checksums, "file", text)) {
		for (size_t i = 0; i < checksums.count; i++) {
			const struct checksum_row *row = &checksums.items[i];

			require(row->scene[0] && fbl_format_name(row->variant.format));
			require(row->variant.width > 0 && row->variant.width <= FBL_MAX_SIDE);
			require(row->variant.height > 0 && row->variant.height <= FBL_MAX_SIDE);
			require(checksums_find(&checksums, row->scene, row->variant) == row);
		}
	} else {
		require(!strncmp(report_latest(), "file:", 5));
	}
	checksums_finish(&checksums);
	free(text);
	return 0;
}
