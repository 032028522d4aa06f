/* A serial port's speed as a number. The kernel's header for that clashes with <termios.h>. */
#include "cli/plot/baud.h"

#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/ioctl.h>

#define TOLERANCE 25 /* a UART still reads bits that are off by one part in this many */

#ifndef TCGETS2 /* on PowerPC, the first termios has the rates already */
#define termios2 termios
#define TCGETS2 TCGETS
#define TCSETS2 TCSETS
#endif

bool baud_swap(int fd, uint32_t *rate)
{
	const uint32_t wanted = *rate;
	struct termios2 port;

	if (ioctl(fd, TCGETS2, &port))
		return false;
	*rate = port.c_ospeed;
	port.c_cflag = (port.c_cflag & ~(tcflag_t)(CBAUD | CIBAUD)) | BOTHER;
	port.c_ispeed = port.c_ospeed = wanted;
	if (ioctl(fd, TCSETS2, &port) || ioctl(fd, TCGETS2, &port))
		return false;

	/* A driver that cannot reach the rate takes another, without an error. */
	errno = EINVAL;
	return llabs((int64_t)port.c_ospeed - wanted) <= wanted / TOLERANCE;
}
