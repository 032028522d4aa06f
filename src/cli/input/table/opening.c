#include "cli/input/table/opening.h"

#include <string.h>

#define ROWS_SPARED 16

bool opening_add(struct opening *opening, const struct text_row *row)
{
	size_t size = strlen(row->text) + 1;
	struct text_row *copy = &opening->rows[opening->count++];

	*copy = *row;
	copy->text = memmove(opening->text + opening->bytes, row->text, size);
	opening->bytes += size;
	return !opening_is_full(opening);
}

void opening_shed(struct opening *opening)
{
	const char *limit = opening->text + opening->bytes / 4 * 3;
	size_t count = opening->count, first = count > ROWS_SPARED ? count - ROWS_SPARED : 0;

	opening->count = opening->bytes = 0;
	for (size_t i = first; i < count; i++)
		if (opening->rows[i].text >= limit)
			opening_add(opening, &opening->rows[i]);
}
