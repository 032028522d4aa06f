#ifndef FBL_CLI_PLOT_BAUD_H
#define FBL_CLI_PLOT_BAUD_H

#include <stdbool.h>
#include <stdint.h>

/* Sets the port's rate, and puts the former one in its place. Fails with errno set. */
bool baud_swap(int fd, uint32_t *rate);

#endif
