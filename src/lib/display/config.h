/* What a display is asked to be: by the program, and then by the environment. */
#ifndef FBL_DISPLAY_CONFIG_H
#define FBL_DISPLAY_CONFIG_H

#include <fbline/display.h>

/* Checks `given`, which may be NULL, and fills in from the environment what it leaves open. */
int fbl_config_complete(struct fbl_display_config *config, const struct fbl_display_config *given);

#endif
