/* Printing text of unknown origin, such as file names, so that it stays text. */
#ifndef FBL_CLI_COMMON_ESCAPE_H
#define FBL_CLI_COMMON_ESCAPE_H

#include <stdio.h>

/* For a terminal: control characters and bytes that are not UTF-8 become \xNN. */
void print_text(FILE *out, const char *text);

/* The same, but line breaks stay. */
void print_lines(FILE *out, const char *text);

/* As print_text(), and so does each ASCII character of `reserved`. */
void print_field(FILE *out, const char *text, const char *reserved);

/* A JSON string with its quotes, or null for NULL. Bytes that are not UTF-8 become U+FFFD. */
void print_json(FILE *out, const char *text);

/* As print_text(), for an XML attribute or element. */
void print_xml(FILE *out, const char *text);

#endif
