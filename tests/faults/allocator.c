#include "faults/allocator.h"

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

#pragma GCC visibility push(default)

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *block, size_t size) __asm__("__libc_realloc");
void *real_memalign(size_t alignment, size_t size) __asm__("__libc_memalign");
void real_free(void *block) __asm__("__libc_free");

struct allocator allocator;

static bool fails(void)
{
	const long call = ++allocator.calls;

	if (call < allocator.first_failing || call > allocator.last_failing)
		return false;
	errno = ENOMEM;
	return true;
}

static void *counted(void *block)
{
	allocator.live += block != NULL;
	return block;
}

void *malloc(size_t size)
{
	return fails() ? NULL : counted(real_malloc(size));
}

void *calloc(size_t count, size_t size)
{
	return fails() ? NULL : counted(real_calloc(count, size));
}

void *aligned_alloc(size_t alignment, size_t size)
{
	return fails() ? NULL : counted(real_memalign(alignment, size));
}

int posix_memalign(void **out, size_t alignment, size_t size)
{
	*out = aligned_alloc(alignment, size);
	return *out ? 0 : ENOMEM;
}

void *realloc(void *block, size_t size)
{
	if (!block)
		return malloc(size);
	allocator.live -= size == 0;
	return size && fails() ? NULL : real_realloc(block, size);
}

void free(void *block)
{
	allocator.live -= block != NULL;
	real_free(block);
}
