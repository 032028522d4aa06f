/* Mapping video memory. */
#ifndef FBL_DISPLAY_PAGE_H
#define FBL_DISPLAY_PAGE_H

#include "lib/display/node.h"

/* One screenful of video memory. */
struct fbl_page {
	uint8_t *pixels;
	size_t stride;
	void *map; /* the mapping that this page brought, or NULL */
	size_t map_size;
	bool is_copy; /* it only stands in for memory that is not mapped */
};

/* Maps video memory for a page. */
int fbl_page_map(struct fbl_page *page, const struct fbl_node *node, size_t size, off_t offset,
		 int protection);
void fbl_page_unmap(struct fbl_page *page);

#endif
