/* Displays: DRM, fbdev and offscreen memory. */
#ifndef FBLINE_DISPLAY_H
#define FBLINE_DISPLAY_H

#include <fbline/canvas.h>

FBL_BEGIN_DECLS

struct fbl_display;

FBL_END_DECLS

#endif
