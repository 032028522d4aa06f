/* Keeps a command from writing over a file that it reads, whatever paths or links lead to it. */
#ifndef FBL_CLI_COMMON_CLAIM_H
#define FBL_CLI_COMMON_CLAIM_H

#include <stdbool.h>

#define ROLE_INPUT "an input"
#define ROLE_OUTPUT "the file of -o"

/* Makes room in advance: -o is claimed before a command runs and can free what it has parsed. */
bool claims_start(void);
void claims_finish(void);

/*
 * Gives a file a role, such as the option that writes it. A second, different role is reported and
 * refused. Claim every file before writing any. Devices and pipes do not count. `path` may be
 * NULL, and must last until the final claim if the file does not exist yet.
 */
bool claim_file(const char *path, const char *role);

/* The same for a file that is only read. "-" is standard input. */
bool claim_input(const char *path);

/* Whether the file has this role. */
bool is_claimed_as(const char *path, const char *role);

/* Whether a claim was refused. Nothing may be written then. */
bool claims_conflict(void);

#endif
