/* Counting results, and printing them as text, TAP, JUnit XML and HTML. */
#ifndef FBL_CLI_TEST_RESULTS_H
#define FBL_CLI_TEST_RESULTS_H

#include <stdbool.h>
#include <stdio.h>

#include "cli/common/bitmap.h"

enum verdict {
	VERDICT_PASSED,
	VERDICT_DIFFERS,
	VERDICT_NEW,
	VERDICT_MISSING,
	VERDICT_ERROR, /* its cause is on standard error too */
};

/* A file whose totals come first, so that its body waits in memory. */
struct result_file {
	const char *path; /* or NULL */
	FILE *body;
	char *text;
	size_t size;
	bool is_incomplete;
};

struct results {
	bool tap;
	bool are_changes; /* of --update, for which only an error is a failure */
	size_t total, passed, failed, errors;
	struct result_file junit, html;
};

/* Claims the files. Reports a failure. */
bool results_start(struct results *results);

/* `how` is the size, format and so on. */
void results_add(struct results *results, const char *scene, const char *how, enum verdict verdict,
		 const char *detail);

/* Adds a picture to the latest result, if there is one and a page to show it on. */
void results_show(struct results *results, const char *caption, const struct bitmap *bitmap);

/* Prints the totals and writes the files. Returns whether that worked and all passed. */
bool results_finish(struct results *results);

#endif
