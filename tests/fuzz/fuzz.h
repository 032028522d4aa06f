/* What every fuzz target shares. */
#ifndef FBL_TESTS_FUZZ_H
#define FBL_TESTS_FUZZ_H

#include <sanitizer/common_interface_defs.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Standard error is closed while fuzzing, so the failure goes where a sanitizer's would. */
#define require(condition) \
	((condition) ? (void)0 : (__sanitizer_report_error_summary("not so: " #condition), abort()))

#endif
