/* A test card that shows a wrong stride, crop, mirror, rotation or channel order. */
#ifndef FBL_CLI_DEVICE_PATTERN_CARD_H
#define FBL_CLI_DEVICE_PATTERN_CARD_H

#include <fbline/fbline.h>

/* Reports a failure. */
bool draw_card(struct fbl_canvas *canvas);

#endif
