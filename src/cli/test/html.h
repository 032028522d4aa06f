/* The page of --report, which has no script and needs no other file. */
#ifndef FBL_CLI_TEST_HTML_H
#define FBL_CLI_TEST_HTML_H

#include <stdio.h>

#include "cli/common/bitmap.h"

void html_print_head(FILE *out, const char *title);
void html_print_result(FILE *out, const char *verdict, const char *name, const char *detail);

/* Returns false if memory has run out. */
bool html_print_picture(FILE *out, const char *caption, const struct bitmap *bitmap);

#endif
