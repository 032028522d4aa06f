/* Describing the machine and the build, and choosing among the CPUs. */
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "cli/bench/run.h"
#include "cli/common/report.h"

#ifdef __clang__
#define COMPILER "clang " __clang_version__
#else
#define COMPILER "gcc " __VERSION__
#endif

/* Reads the first row that starts with `key`, and keeps what follows that and a colon. */
static void read_value(const char *path, const char *key, char value[FACT_LENGTH])
{
	FILE *file = fopen(path, "re");
	char row[FACT_LENGTH];

	if (!file)
		return;
	while (fgets(row, sizeof(row), file)) {
		if (strncmp(row, key, strlen(key)) != 0)
			continue;

		const char *text = row + strlen(key) + strspn(row + strlen(key), " \t:");

		snprintf(value, FACT_LENGTH, "%.*s", (int)strcspn(text, "\n"), text);
		break;
	}
	fclose(file);
}

static void read_cpu(int cpu, const char *name, char value[FACT_LENGTH])
{
	char path[128];

	snprintf(path, sizeof(path), "/sys/devices/system/cpu/cpu%d/%s", cpu, name);
	read_value(path, "", value);
}

/* Keeps the whole number of MHz, or nothing: with this precision, 0 has no digits. */
static void to_mhz(char value[FACT_LENGTH], long per_mhz)
{
	const long mhz = strtol(value, NULL, 10) / per_mhz;

	snprintf(value, FACT_LENGTH, "%.0ld", mhz);
}

void machine_describe(struct run *run)
{
	/* x86 names the CPU; ARM boards, if anything, the board. Later keys win. */
	static const char *const cpu_keys[] = { "cpu\t", "model name", "Hardware", "Model" };
	char(*facts)[FACT_LENGTH] = run->facts, cpu[FACT_LENGTH] = "";
	struct utsname system = { 0 };
	const time_t now = time(NULL);
	struct tm utc;

	read_cpu(sched_getcpu(), "cpufreq/scaling_governor", facts[FACT_GOVERNOR]);
	read_cpu(sched_getcpu(), "cpufreq/scaling_max_freq", facts[FACT_MAX_CLOCK]);
	to_mhz(facts[FACT_MAX_CLOCK], 1000);
	read_cpu(sched_getcpu(), "cpufreq/scaling_cur_freq", facts[FACT_CLOCK]);
	to_mhz(facts[FACT_CLOCK], 1000);
	if (!*facts[FACT_CLOCK]) /* virtual machines have no cpufreq */
		read_value("/proc/cpuinfo", "cpu MHz", facts[FACT_CLOCK]);
	to_mhz(facts[FACT_CLOCK], 1);
	read_value("/sys/class/dmi/id/product_name", "", facts[FACT_BOARD]);
	read_value("/sys/firmware/devicetree/base/model", "", facts[FACT_BOARD]);
	for (size_t i = 0; i < sizeof(cpu_keys) / sizeof(*cpu_keys); i++)
		read_value("/proc/cpuinfo", cpu_keys[i], cpu);
	uname(&system);
	APPEND(facts[FACT_CPU], *cpu ? "%.180s (%s)" : "%s%s", cpu, system.machine);
	APPEND(facts[FACT_LINUX], "%s", system.release);
	APPEND(facts[FACT_VERSION], "%s", fbl_version());
	APPEND(facts[FACT_COMPILER], "%s", COMPILER);
	APPEND(facts[FACT_FLAGS], "%s", BUILD_FLAGS);
	if (gmtime_r(&now, &utc))
		strftime(facts[FACT_DATE], FACT_LENGTH, "%Y-%m-%dT%H:%M:%SZ", &utc);
}

static bool cpus_agree(int a, int b, const char *name)
{
	char of_a[FACT_LENGTH] = "", of_b[FACT_LENGTH] = "";

	read_cpu(a, name, of_a);
	read_cpu(b, name, of_b);
	return !strcmp(of_a, of_b);
}

void machine_change_cpu(void)
{
	const int present = sched_getcpu();
	cpu_set_t allowed, next = { 0 };

	if (present < 0 || sched_getaffinity(0, sizeof(allowed), &allowed))
		return;
	for (int step = 1; step <= CPU_SETSIZE && !CPU_COUNT(&next); step++) {
		const int cpu = (present + step) % CPU_SETSIZE;

		if (CPU_ISSET((size_t)cpu, &allowed) && cpus_agree(cpu, present, "cpu_capacity") &&
		    cpus_agree(cpu, present, "cpufreq/cpuinfo_max_freq"))
			CPU_SET((size_t)cpu, &next);
	}
	/* It is not left pinned, so that it can still make way for other programs. */
	if (!sched_setaffinity(0, sizeof(next), &next))
		sched_setaffinity(0, sizeof(allowed), &allowed);
}

double machine_others_seconds(void)
{
	char line[FACT_LENGTH] = "", *next = line;
	double ticks = 0;

	read_value("/proc/stat", "cpu ", line);
	for (int i = 0; i < 3; i++) /* user, nice and system */
		ticks += strtod(next, &next);
	return *line ? ticks / (double)sysconf(_SC_CLK_TCK) - (double)clock() / CLOCKS_PER_SEC : 0;
}
