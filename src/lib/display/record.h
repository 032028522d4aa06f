/* FBLINE_FRAMES: one stream of PPM pictures, for all of a process's displays. */
#ifndef FBL_DISPLAY_RECORD_H
#define FBL_DISPLAY_RECORD_H

#include <fbline/canvas.h>
#include <stdio.h>

/* Gives NULL if the variable is not set. The stream stays open, for the displays that follow. */
int fbl_record_open(FILE **out);

int fbl_record_frame(FILE *stream, const struct fbl_canvas *canvas);

#endif
