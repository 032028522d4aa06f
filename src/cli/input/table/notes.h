/* Telling the user what was guessed, skipped or not found. */
#ifndef FBL_CLI_INPUT_TABLE_NOTES_H
#define FBL_CLI_INPUT_TABLE_NOTES_H

#include "cli/input/table/reader.h"

void note(const struct table_sink *sink, uint64_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* `told` has a bit for each ambiguity that has been reported, and is updated. */
void note_ambiguities(const struct table_sink *sink, const struct layout *layout, uint32_t *told);

void note_losses(const struct table_sink *sink, const struct reader *reader);

/* Returns whether -x, -y or --by names a column that is not there. */
bool note_unmet_choice(const struct table_sink *sink, const struct layout *layout);

#endif
