/* The options that several subcommands take. Their settings are a struct options. */
#ifndef FBL_CLI_COMMON_SHARED_OPTIONS_H
#define FBL_CLI_COMMON_SHARED_OPTIONS_H

#include "cli/common/options.h"

struct shared_option {
	enum option_group group;
	struct option_spec spec;
};

/* Ends with a row of zeros. */
extern const struct shared_option shared_options[];

/* Each returns NULL, or what was expected. */
const char *parse_size(const char *text, int32_t *width, int32_t *height);
const char *parse_format(const char *text, uint32_t *format);
const char *parse_hold(const char *text, int64_t *ms);
const char *parse_algorithm(const char *name, const struct algorithm **algorithm);

#endif
