/* Memory that notices when it is read. There is one such block at a time. */
#ifndef TESTS_WATCH_H
#define TESTS_WATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Only x86-64 can tell a load from a store. Elsewhere any access counts as a read. */
#ifdef __x86_64__
#define WATCH_ALLOWS_STORES true
#else
#define WATCH_ALLOWS_STORES false
#endif

/* Returns zeros. */
uint8_t *watch_open(size_t size);
void watch_close(void);

void watch_begin(void);

/* Returns whether the memory was read since watch_begin(). */
bool watch_end(void);

#endif
