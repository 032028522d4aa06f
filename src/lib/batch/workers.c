#include "lib/batch/workers.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

/* Waking a sleeper takes longer than most waits within a batch, so a thread first spins. */
#define SPINS 200

struct fbl_workers {
	pthread_mutex_t lock;
	pthread_cond_t posted, finished;
	void (*job)(void *context, size_t part);
	void *context;
	atomic_size_t parts, started, done; /* changed under the lock, and watched without */
	atomic_bool stopping;
	pid_t process;	/* a forked child has the memory but not the threads */
	int caller_cpu; /* the one that the threads keep off, or -1 */
	size_t count;
	pthread_t threads[];
};

size_t fbl_usable_cpus(void)
{
	cpu_set_t cpus;

	return sched_getaffinity(0, sizeof(cpus), &cpus) == 0 ? (size_t)CPU_COUNT(&cpus) : 1;
}

static bool is_wanted(struct fbl_workers *workers)
{
	return workers->started < workers->parts || workers->stopping;
}

static bool is_done(struct fbl_workers *workers)
{
	return workers->done == workers->parts;
}

/* The lock is held before and after. */
static void await(struct fbl_workers *workers, bool (*holds)(struct fbl_workers *workers),
		  pthread_cond_t *news)
{
	pthread_mutex_unlock(&workers->lock);
	for (int i = 0; i < SPINS && !holds(workers); i++)
		sched_yield();
	pthread_mutex_lock(&workers->lock);
	while (!holds(workers))
		pthread_cond_wait(news, &workers->lock);
}

/* Whoever comes first takes the next part, so a thread that wakes late delays nothing. */
static void take_parts(struct fbl_workers *workers)
{
	while (workers->started < workers->parts) {
		const size_t part = workers->started++;

		pthread_mutex_unlock(&workers->lock);
		workers->job(workers->context, part);
		pthread_mutex_lock(&workers->lock);
		if (++workers->done == workers->parts)
			pthread_cond_signal(&workers->finished);
	}
}

static void *work(void *context)
{
	struct fbl_workers *workers = context;

	pthread_mutex_lock(&workers->lock);
	while (!workers->stopping) {
		await(workers, is_wanted, &workers->posted);
		take_parts(workers);
	}
	pthread_mutex_unlock(&workers->lock);
	return NULL;
}

struct fbl_workers *fbl_workers_start(size_t count)
{
	struct fbl_workers *workers = calloc(1, sizeof(*workers) + count * sizeof(pthread_t));
	sigset_t blocked;
	sigset_t before;

	if (!workers)
		return NULL;
	workers->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
	workers->posted = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
	workers->finished = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
	workers->process = getpid();
	workers->caller_cpu = -1;

	/* Fault signals stay unblocked, so that a crash still restores the console. */
	sigfillset(&blocked);
	sigdelset(&blocked, SIGBUS);
	sigdelset(&blocked, SIGSEGV);
	sigdelset(&blocked, SIGILL);
	sigdelset(&blocked, SIGFPE);
	pthread_sigmask(SIG_SETMASK, &blocked, &before);
	while (workers->count < count &&
	       pthread_create(&workers->threads[workers->count], NULL, work, workers) == 0)
		workers->count++;
	pthread_sigmask(SIG_SETMASK, &before, NULL);

	if (workers->count == count)
		return workers;
	fbl_workers_stop(workers);
	return NULL;
}

void fbl_workers_stop(struct fbl_workers *workers)
{
	if (workers && workers->process == getpid()) {
		pthread_mutex_lock(&workers->lock);
		workers->stopping = true;
		pthread_cond_broadcast(&workers->posted);
		pthread_mutex_unlock(&workers->lock);
		for (size_t i = 0; i < workers->count; i++)
			pthread_join(workers->threads[i], NULL);
	}
	free(workers);
}

/* Linux likes to wake a thread on its waker's CPU, where it would wait until the work is done. */
static void keep_off_this_cpu(struct fbl_workers *workers)
{
	const int cpu = sched_getcpu();
	cpu_set_t others;

	if (cpu < 0 || cpu == workers->caller_cpu)
		return;
	workers->caller_cpu = cpu;
	if (sched_getaffinity(0, sizeof(others), &others) < 0)
		return;
	CPU_CLR((size_t)cpu, &others);
	for (size_t i = 0; i < workers->count && CPU_COUNT(&others) > 0; i++)
		pthread_setaffinity_np(workers->threads[i], sizeof(others), &others);
}

void fbl_workers_run(struct fbl_workers *workers, size_t parts,
		     void (*job)(void *context, size_t part), void *context)
{
	if (!workers || workers->process != getpid()) {
		for (size_t part = 0; part < parts; part++)
			job(context, part);
		return;
	}
	keep_off_this_cpu(workers);
	pthread_mutex_lock(&workers->lock);
	workers->job = job;
	workers->context = context;
	workers->parts = parts;
	workers->started = 0;
	workers->done = 0;
	pthread_cond_broadcast(&workers->posted);
	take_parts(workers);
	await(workers, is_done, &workers->finished);
	pthread_mutex_unlock(&workers->lock);
}
