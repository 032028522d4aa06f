/* Single anti-aliased thin lines, blended straight into the surface. */
#ifndef FBL_KERNEL_WU_H
#define FBL_KERNEL_WU_H

#include "lib/kernel/paint.h"
#include "lib/raster/dash.h"

/* For a blender other than FBL_BLENDER_ANY, a mode other than XOR, and a clip that is not empty. */
void fbl_draw_wu_line(const struct fbl_target *target, const struct fbl_rop *rop,
		      const struct fbl_segment *line, struct fbl_box clip,
		      const struct fbl_dashes *dashes);

#endif
