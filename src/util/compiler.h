/* Hints to the compiler, for hot loops. */
#ifndef FBL_UTIL_COMPILER_H
#define FBL_UTIL_COMPILER_H

/* For a body with constant arguments, such as the pixel size: each caller gets its own copy. */
#define FBL_INLINE inline __attribute__((always_inline))

/* Calls an FBL_INLINE function with the pixel size, 1 to 4, appended as a constant. */
#define FBL_BY_SIZE(bytes, function, ...)          \
	((bytes) == 4	? function(__VA_ARGS__, 4) \
	 : (bytes) == 2 ? function(__VA_ARGS__, 2) \
	 : (bytes) == 3 ? function(__VA_ARGS__, 3) \
			: function(__VA_ARGS__, 1))

/* For a slow path, which would otherwise take registers from the fast one. */
#define FBL_NOINLINE __attribute__((noinline))

/* `condition ? yes : no` without a branch, for a condition that cannot be predicted. */
#define FBL_SELECT(condition, yes, no) \
	(__builtin_expect_with_probability((condition) != 0, 1, 0.5) ? (yes) : (no))

/* Makes the compiler forget a variable's value. gcc would merge two selects on it into a branch. */
#define FBL_FORGET(variable) __asm__("" : "+r"(variable))

#endif
