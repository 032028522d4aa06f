/* What the built-in, folder and display tests share. */
#ifndef FBL_CLI_TEST_SUITE_H
#define FBL_CLI_TEST_SUITE_H

#include "cli/common/bitmap.h"
#include "cli/draw/player.h"
#include "cli/test/variant.h"

#define MAX_CHOICES 64
#define MAX_BATCH_LINES 20001 /* threads start only for this much work */
#define MISMATCH "expected %08" PRIx32 ", got %08" PRIx32
#define ONE_COLOR_BATCHES "batches-one-color"
#define MANY_COLOR_BATCHES "batches-many-colors"

/* What the options ask for. */
extern struct suite {
	struct options options;
	const char *folder;		     /* or NULL for the built-in scenes */
	const char *filter, *junit, *report; /* or NULL */
	bool update, images, tap;
	bool pictures; /* the folder's picture files are tested, not its scenes */
	int64_t tolerance;
	/* From --size and --format. Each uses only its own members of a variant. */
	struct variant sizes[MAX_CHOICES], formats[MAX_CHOICES];
	size_t size_count, format_count;
} suite;

/* A picture to test: a source to play, or else batches of random lines. */
struct subject {
	struct source source;
	size_t lines; /* in each batch, or 0 */
	bool many_colors;
};

struct frame_counter {
	uint32_t count, checksum;
	bool is_series; /* its pictures have numbers */
};

enum verdict {
	VERDICT_PASSED,
	VERDICT_DIFFERS,
	VERDICT_NEW,
	VERDICT_MISSING,
	VERDICT_ERROR, /* its cause is on standard error too */
	VERDICT_COUNT,
};

/* These return false, having reported, if they could not run to the end. */
bool test_builtin(void);
bool test_folder(void);
bool test_display(void);

/* subject.c: draws on a black canvas with a new pen. Reports a failure. */
bool subject_draw(const struct subject *subject, const struct playback *playback);

/* Counts the picture, unless a scene only sleeps or ends on the one before. */
bool count_frame(struct frame_counter *frames, enum part part, uint32_t checksum);

/* results.c. Each that returns false has reported why; the last does so too if a test failed. */
bool results_start(void);
bool results_exist(void);
bool results_have_no_errors(void);
bool results_finish(void);

/* Each adds a result; the last, the failure just reported. `how` is the size, format and so on. */
void results_add(const char *scene, const char *how, enum verdict verdict, const char *detail);
void results_compare(const char *scene, const char *how, uint32_t expected, uint32_t actual);
void results_error(const char *scene, const char *how);

/* Adds a picture to the latest result, if there is one and a page to show it on. */
void results_show(const char *caption, const struct bitmap *bitmap);

/* Compiled in from golden/ by scripts/make/builtin.mk. The list ends with a row of zeros. */
extern const struct source golden_scenes[];
extern const char golden_checksums[];

#endif
