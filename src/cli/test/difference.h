/* Finding, describing and drawing the pixels in which two pictures differ. */
#ifndef FBL_CLI_TEST_DIFFERENCE_H
#define FBL_CLI_TEST_DIFFERENCE_H

#include "cli/common/bitmap.h"

struct difference {
	uint64_t count;
	char text[160]; /* such as "3 pixels differ, within x 5..20, y 5..5, by up to 9 levels" */
};

/* The colour for differences of `least` levels or more. The table ends with a row of zeros. */
struct grade {
	int least;
	uint32_t color;
};

extern const struct grade difference_grades[];

/*
 * A pixel differs if a channel is off by more than `tolerance`, or only one picture has it. The top
 * left corners are aligned. Pictures of unlike gamma are compared as they show.
 *
 * `marks` is NULL, or a zeroed bitmap to fill with graded marks over a faint grey copy of `a`.
 * After a failure, which is reported, it has no canvas.
 */
struct difference difference_find(const struct bitmap *a, const struct bitmap *b, int64_t tolerance,
				  struct bitmap *marks);

#endif
