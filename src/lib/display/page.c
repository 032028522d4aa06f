#include "lib/display/page.h"

#include <sys/mman.h>

int fbl_page_map(struct fbl_page *page, const struct fbl_node *node, size_t size, off_t offset,
		 int protection)
{
	void *map = mmap(NULL, size, protection, MAP_SHARED, node->fd, offset);

	if (map == MAP_FAILED)
		return fbl_node_fail(node, "map video memory");
	page->map_size = size;
	page->pixels = page->map = map;
	return 0;
}

void fbl_page_unmap(struct fbl_page *page)
{
	if (page->map)
		munmap(page->map, page->map_size);
	*page = (struct fbl_page){ 0 };
}
