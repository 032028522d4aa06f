/* The hot loops for plain lines, one set for each instruction set. */
#ifndef FBL_KERNEL_KERNEL_H
#define FBL_KERNEL_KERNEL_H

#include "kernel/view.h"
#include "raster/line.h"

enum fbl_strategy {
	FBL_STRATEGY_AUTO,
	FBL_STRATEGY_DIRECT,
	FBL_STRATEGY_BANDS,
	FBL_STRATEGY_MASK,
};

struct fbl_quick {
	struct fbl_box box;
};

struct fbl_kernel {
	const char *name;
};

/* The kernels that this CPU can run, best first. NULL past the last. */
const struct fbl_kernel *fbl_kernel_at(size_t index);

/* Fills a box that lies on the surface. */
void fbl_fill(const struct fbl_surface *surface, struct fbl_box box, uint32_t pixel);

void fbl_walk_run(const struct fbl_view *view, const struct fbl_run *run, uint32_t pixel);

#endif
