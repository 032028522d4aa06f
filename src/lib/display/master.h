/*
 * Telling who is a card's DRM master. The kernel says only that there is one, so fbline holds a
 * lock on the card's node for as long as it is.
 */
#ifndef FBL_DISPLAY_MASTER_H
#define FBL_DISPLAY_MASTER_H

#include "lib/display/node.h"

#define FBL_CARD_PREFIX "/dev/dri/card"

/* Async-signal-safe. */
void fbl_master_mark(const struct fbl_node *card, bool is_master);

/* Both fail with EBUSY, and say who has the card, or the card that emulates the framebuffer. */
int fbl_master_refuse_card(const struct fbl_node *card);
int fbl_master_refuse_fbdev(const struct fbl_node *fbdev);

#endif
