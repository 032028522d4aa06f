/* Text as one path, for any pen, size and angle. */
#ifndef FBL_CANVAS_TEXT_PATH_H
#define FBL_CANVAS_TEXT_PATH_H

#include <fbline/text.h>

/* fbl_text(), for arguments that are known to be valid. */
int fbl_stroke_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
		    const struct fbl_text_style *style);

#endif
