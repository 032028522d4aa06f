/* Counting results, and printing them as text, TAP and JUnit XML. */
#ifndef FBL_CLI_TEST_RESULTS_H
#define FBL_CLI_TEST_RESULTS_H

#include <stdbool.h>
#include <stdio.h>

enum verdict {
	VERDICT_PASSED,
	VERDICT_DIFFERS,
	VERDICT_NEW,
	VERDICT_MISSING,
	VERDICT_ERROR, /* its cause is on standard error too */
	VERDICT_COUNT,
};

struct results {
	bool tap;
	const char *junit_path; /* or NULL */
	size_t counts[VERDICT_COUNT];
	FILE *junit_cases;
	char *junit_text;
	size_t junit_size;
};

/* Reports a failure. */
bool results_start(struct results *results);

/* `how` is the size, format and so on. */
void results_add(struct results *results, const char *scene, const char *how, enum verdict verdict,
		 const char *detail);

size_t results_total(const struct results *results);

/* Prints the totals and writes the JUnit file. Returns whether that worked and all passed. */
bool results_finish(struct results *results);

#endif
