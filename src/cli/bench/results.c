/* From a run's samples to the figures that are compared. */
#include <string.h>

#include "cli/bench/bench.h"

#define NOISY_SPREAD 0.1

/* A row's figures are its scores from this one to CONTENDER_SINGLE. */
static size_t first_score(const struct row *row)
{
	return row->shape ? CONTENDER_BATCH : CONTENDER_SINGLE;
}

static void note_facts(const struct bench *bench, struct run *run)
{
	const struct machine *machine = &bench->machine;
	const struct contender *batch = &bench->contenders[CONTENDER_BATCH];
	const char *const texts[FACT_COUNT] = {
		[FACT_FORMAT] = bench->format,	   [FACT_CPU] = machine->cpu,
		[FACT_BOARD] = machine->board,	   [FACT_GOVERNOR] = machine->governor,
		[FACT_DRIVER] = bench->driver,	   [FACT_KERNEL] = batch->kernel,
		[FACT_STRATEGY] = batch->strategy, [FACT_ALGORITHM] = bench->algorithm,
		[FACT_VERSION] = fbl_version(),	   [FACT_DATE] = machine->date,
	};

	for (enum fact fact = 0; fact < FACT_COUNT; fact++)
		run_set_fact(run, fact, "%s", texts[fact] ? texts[fact] : "");
	run_set_fact(run, FACT_SIZE, "%dx%d", bench->mode.width, bench->mode.height);
	run_set_fact(run, FACT_THREADS, "%u", bench->options->threads);
	run_set_fact(run, FACT_ROTATION, "%d", bench->rotation);
}

void bench_summarise(const struct bench *bench, struct run *run)
{
	run->name = "this run";
	run->count = 0;
	note_facts(bench, run);
	for (const struct row *row = bench->rows; row < bench->rows + bench->row_count; row++) {
		for (size_t i = first_score(row); i <= CONTENDER_SINGLE; i++) {
			struct result *result = &run->results[run->count++];

			*result = (struct result){
				.way = row->shape ? bench->contenders[i].name : "",
				.unit = unit_of(row),
				.median = score_rate(&row->scores[i]),
				.best = samples_best(&row->scores[i].rates),
				.control = samples_best(&row->scores[CONTENDER_TEXTBOOK].rates),
			};
			memcpy(result->workload, row->name, NAME_SIZE);
		}
	}
}

bool bench_is_noisy(const struct bench *bench)
{
	size_t noisy = 0, total = 0;

	for (const struct row *row = bench->rows; row < bench->rows + bench->row_count; row++)
		for (size_t i = first_score(row); i <= CONTENDER_SINGLE; i++, total++)
			noisy += samples_spread(&row->scores[i].rates) > NOISY_SPREAD;
	return 4 * noisy > total;
}
