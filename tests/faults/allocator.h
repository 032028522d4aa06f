/* Stands before glibc's allocator, for the whole process, to count its calls and fail some. */
#ifndef TESTS_FAULTS_ALLOCATOR_H
#define TESTS_FAULTS_ALLOCATOR_H

extern struct allocator {
	_Atomic long calls;		  /* that asked for memory */
	_Atomic long live;		  /* blocks not yet freed */
	long first_failing, last_failing; /* calls, counted from 1 */
} allocator;

#endif
