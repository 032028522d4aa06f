/* The walk over each size, format, page and frame in a folder, for testing and for updating. */
#ifndef FBL_CLI_TEST_WALK_H
#define FBL_CLI_TEST_WALK_H

#include "cli/common/bitmap.h"
#include "cli/test/folder.h"

/* One page or frame of a scene in one variant, or of a picture file. */
struct drawing {
	const struct scene_file *file;
	struct variant variant;
	struct variant_label label;
	const struct checksum_row *recorded; /* or NULL; a picture file's may be of another size */
	struct fbl_canvas *canvas;	     /* NULL if it could not be drawn, which is reported */
	const struct bitmap *bitmap;	     /* a picture file's pixels, or NULL */
	uint32_t checksum;
	bool keeps_reference; /* it has a reference picture, or an earlier frame has */
};

/* Either callback may be NULL. The two see different drawings only for a row of version 1. */
struct visitor {
	void (*judge)(struct folder *folder, const struct drawing *drawing);
	bool (*record)(void *context, const struct drawing *drawing); /* false ends the walk */
	void *context;
};

/* Draws all that is selected, and sets the fate of its rows. Only a judge gets warnings. */
bool walk_folder(struct folder *folder, const struct visitor *visitor);

#endif
