/* What the built-in, folder and display tests share. */
#ifndef FBL_CLI_TEST_SUITE_H
#define FBL_CLI_TEST_SUITE_H

#include "cli/draw/player.h"
#include "cli/test/results.h"
#include "cli/test/variant.h"

#define MAX_CHOICES 64
#define MAX_BATCH_LINES 20001 /* threads start only for this much work */
#define MISMATCH "expected %08" PRIx32 ", got %08" PRIx32
#define ONE_COLOR_BATCHES "batches-one-color"
#define MANY_COLOR_BATCHES "batches-many-colors"

struct suite {
	struct options options;
	const char *folder; /* or NULL for the built-in scenes */
	const char *filter; /* or NULL */
	bool update, images;
	bool pictures; /* the folder's picture files are tested, not its scenes */
	int64_t tolerance;
	/* From --size and --format. Each uses only its own members of a variant. */
	struct variant sizes[MAX_CHOICES], formats[MAX_CHOICES];
	size_t size_count, format_count;
	struct results results;
};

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

/* Counts the picture, unless a scene only sleeps or ends on the one before. */
bool count_frame(struct frame_counter *frames, enum part part, uint32_t checksum);

/* These return false, having reported, if they could not run to the end. */
bool test_builtin(struct suite *suite);
bool test_folder(struct suite *suite);
bool test_display(struct suite *suite);

/* By --filter, and by the name's ending and --pictures. */
bool suite_selects(const struct suite *suite, const char *name);
bool suite_tests_kind(const struct suite *suite, const char *name);

/* Whether there is a result. If not, reports that the filter left nothing. */
bool suite_has_results(const struct suite *suite);

/* Draws on a black canvas with a new pen. Reports a failure. */
bool subject_draw(const struct subject *subject, const struct playback *playback);

/* Adds the result of a comparison. */
void suite_compare(struct suite *suite, const char *name, const char *how, uint32_t expected,
		   uint32_t actual);

/* Adds the failure that was just reported. */
void suite_error(struct suite *suite, const char *name, const char *how);

/* Compiled in from golden/ by scripts/make/builtin.mk. The list ends with a row of zeros. */
extern const struct source golden_scenes[];
extern const char golden_checksums[];

#endif
