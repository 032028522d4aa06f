#include "cli/bench/machine.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#ifdef __clang__
#define COMPILER "clang " __clang_version__
#else
#define COMPILER "gcc " __VERSION__
#endif

/* Reads the first row that starts with `key`, and keeps what follows that and a colon. */
static void read_value(const char *path, const char *key, char value[MACHINE_TEXT_SIZE])
{
	FILE *file = fopen(path, "re");
	char row[MACHINE_TEXT_SIZE];

	if (!file)
		return;
	while (fgets(row, sizeof(row), file)) {
		if (strncmp(row, key, strlen(key)) != 0)
			continue;

		const char *text = row + strlen(key) + strspn(row + strlen(key), " \t:");

		snprintf(value, MACHINE_TEXT_SIZE, "%.*s", (int)strcspn(text, "\n"), text);
		break;
	}
	fclose(file);
}

static void read_cpufreq(const char *name, char value[MACHINE_TEXT_SIZE])
{
	char path[128];

	snprintf(path, sizeof(path), "/sys/devices/system/cpu/cpu%d/cpufreq/%s", sched_getcpu(),
		 name);
	read_value(path, "", value);
}

static int32_t read_mhz(const char *name)
{
	char khz[MACHINE_TEXT_SIZE] = "";

	read_cpufreq(name, khz);
	return (int32_t)(strtol(khz, NULL, 10) / 1000);
}

/* x86 names the CPU; ARM boards, if anything, the board. Later keys win. */
static void name_cpu(char cpu[MACHINE_TEXT_SIZE], const char *architecture)
{
	static const char *const keys[] = { "cpu\t", "model name", "Hardware", "Model" };
	char name[MACHINE_TEXT_SIZE] = "";

	for (size_t i = 0; i < sizeof(keys) / sizeof(*keys); i++)
		read_value("/proc/cpuinfo", keys[i], name);
	if (*name)
		snprintf(cpu, MACHINE_TEXT_SIZE, "%.180s (%.64s)", name, architecture);
	else
		snprintf(cpu, MACHINE_TEXT_SIZE, "%s", architecture);
}

void machine_describe(struct machine *machine)
{
	struct utsname system = { 0 };
	const time_t now = time(NULL);
	struct tm utc;

	*machine = (struct machine){ .compiler = COMPILER, .flags = BUILD_FLAGS };
	machine->clock_mhz = read_mhz("scaling_cur_freq");
	machine->max_clock_mhz = read_mhz("scaling_max_freq");
	if (!machine->clock_mhz) { /* virtual machines have no cpufreq */
		char mhz[MACHINE_TEXT_SIZE] = "";

		read_value("/proc/cpuinfo", "cpu MHz", mhz);
		machine->clock_mhz = (int32_t)strtol(mhz, NULL, 10);
	}
	read_cpufreq("scaling_governor", machine->governor);
	read_value("/sys/class/dmi/id/product_name", "", machine->board);
	read_value("/sys/firmware/devicetree/base/model", "", machine->board);
	uname(&system);
	name_cpu(machine->cpu, system.machine);
	snprintf(machine->release, sizeof(machine->release), "%s", system.release);
	if (gmtime_r(&now, &utc))
		strftime(machine->date, sizeof(machine->date), "%Y-%m-%dT%H:%M:%SZ", &utc);
}

double machine_others_seconds(void)
{
	FILE *file = fopen("/proc/stat", "re");
	char line[256] = "";

	if (file && !fgets(line, sizeof(line), file))
		*line = '\0';
	if (file)
		fclose(file);
	if (strncmp(line, "cpu ", 4) != 0)
		return 0;

	char *next = line + 4;
	double ticks = 0;

	for (int i = 0; i < 3; i++) /* user, nice and system */
		ticks += strtod(next, &next);
	return ticks / (double)sysconf(_SC_CLK_TCK) - (double)clock() / CLOCKS_PER_SEC;
}
