/* Judging a folder's scenes or pictures by its checksum file. */
#ifndef FBL_CLI_TEST_VERIFY_H
#define FBL_CLI_TEST_VERIFY_H

#include "cli/test/walk.h"

/* Adds a result for each drawing and each row that is gone. `record` may be NULL. */
bool verify_folder(struct folder *folder, bool (*record)(void *, const struct drawing *),
		   void *context);

#endif
