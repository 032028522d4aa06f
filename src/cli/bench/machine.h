/* What a reader of benchmark figures must know about the machine and the build. */
#ifndef FBL_CLI_BENCH_MACHINE_H
#define FBL_CLI_BENCH_MACHINE_H

#include <stdint.h>

#define MACHINE_TEXT_SIZE 256

/* What the system does not tell is "" or 0. */
struct machine {
	char cpu[MACHINE_TEXT_SIZE], board[MACHINE_TEXT_SIZE];
	char release[MACHINE_TEXT_SIZE]; /* of Linux */
	char governor[MACHINE_TEXT_SIZE];
	int32_t clock_mhz, max_clock_mhz;
	char date[32]; /* ISO 8601, in UTC */
	const char *compiler, *flags;
};

/* The governor and the clock are those of the calling thread's CPU, at this moment. */
void machine_describe(struct machine *machine);

/* A clock of the CPU time that all other programs have used. It stands still if that is unknown. */
double machine_others_seconds(void);

#endif
