#include "cli/draw/hpgl/page.h"

struct hpgl_page *hpgl_page_create(size_t source_size)
{
	struct hpgl_page *page = malloc(sizeof(*page));

	if (page)
		*page = (struct hpgl_page){ .bounds = BOX_EMPTY, .source_size = source_size };
	return page;
}

void hpgl_page_destroy(struct hpgl_page *page)
{
	if (!page)
		return;
	free(page->points.items);
	free(page->contours.items);
	free(page->shapes.items);
	free(page->styles.items);
	free(page->labels.items);
	free(page);
}
