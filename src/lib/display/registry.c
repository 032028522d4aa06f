/* The list of open device displays. */
#include "lib/display/display.h"

struct fbl_display *_Atomic fbl_displays;

void fbl_registry_add(struct fbl_display *display)
{
	display->next = fbl_displays;
	fbl_displays = display;
}

void fbl_registry_remove(const struct fbl_display *display)
{
	struct fbl_display *_Atomic *link = &fbl_displays;

	while (*link != display)
		link = &(*link)->next;
	*link = display->next;
}
