/* A few threads that sleep until there is a job for each. */
#ifndef FBL_BATCH_WORKERS_H
#define FBL_BATCH_WORKERS_H

#include <stddef.h>

#define FBL_MAX_THREADS 64

struct fbl_workers;

/* Those that this thread may run on; at least one. */
size_t fbl_usable_cpus(void);

/* Starts `count` threads beside the caller's, which take no signals. NULL if that fails. */
struct fbl_workers *fbl_workers_start(size_t count);

/* Takes NULL too. */
void fbl_workers_stop(struct fbl_workers *workers);

/*
 * Runs job(context, i) for each i below `parts`, on the caller's thread too, and waits for all.
 * With NULL for `workers`, the caller's thread runs them in order.
 */
void fbl_workers_run(struct fbl_workers *workers, size_t parts,
		     void (*job)(void *context, size_t part), void *context);

#endif
