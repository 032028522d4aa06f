#include "cli/input/table/sample.h"

#include <string.h>

#define TAIL_ROWS 16

bool sample_add(struct sample_rows *sample, const struct text_row *row)
{
	size_t size = strlen(row->text) + 1;
	struct text_row *copy = &sample->rows[sample->count++];

	*copy = *row;
	copy->text = memmove(sample->text + sample->bytes, row->text, size);
	sample->bytes += size;
	return !sample_is_full(sample);
}

void sample_keep_tail(struct sample_rows *sample)
{
	const char *limit = sample->text + sample->bytes / 4 * 3;
	size_t count = sample->count, first = count > TAIL_ROWS ? count - TAIL_ROWS : 0;

	sample->count = sample->bytes = 0;
	for (size_t i = first; i < count; i++)
		if (sample->rows[i].text >= limit)
			sample_add(sample, &sample->rows[i]);
}
