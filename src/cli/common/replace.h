/* Writing a file whole or not at all. */
#ifndef FBL_CLI_COMMON_REPLACE_H
#define FBL_CLI_COMMON_REPLACE_H

#include <stdbool.h>
#include <stdio.h>

/* Returns false, with errno set, to give up. It need not check its writes to `out`. */
typedef bool file_writer(FILE *out, const void *context);

/*
 * Writes to a temporary name, then renames. The file keeps its permissions, a symbolic link stays
 * a link, and a device, a pipe or standard output is written in place. Reports a failure.
 */
bool replace_file(const char *path, file_writer *writer, const void *context);

/* Writes to an open descriptor, which stays open. Reports a failure under `name`. */
bool write_stream(int stream, const char *name, file_writer *writer, const void *context);

#endif
