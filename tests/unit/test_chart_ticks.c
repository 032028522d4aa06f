/* Where ticks fall and how they read. The times in seconds are those that `date -u +%s` gives. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/plot/chart/scale.h"
#include "support/unit.h"

#define DAY 86400.0
#define LEAP_DAY_2024 1709164800.0

static void check(struct axis axis, double least, const char *expected)
{
	char labels[1024] = "";
	struct ticks ticks;

	ticks_find(&axis, least, &ticks);
	for (size_t i = 0; i < ticks.count; i++)
		sprintf(labels + strlen(labels), "%s%s", i ? "|" : "", ticks.at[i].label);
	assert_string_equal(labels, expected);
}

static void test_numbers(void **state)
{
	(void)state;
	check((struct axis){ AXIS_LINEAR, { -0.3, 10.2 } }, 1.5, "0|2|4|6|8|10");
	check((struct axis){ AXIS_LINEAR, { -0.1, 0.3 } }, 0.1, "-0.1|0|0.1|0.2|0.3");
	check((struct axis){ AXIS_LINEAR, { 0, 3e7 } }, 6e6, "0|10M|20M|30M");
	check((struct axis){ AXIS_LINEAR, { 12345, 12347 } }, 1, "12345|12346|12347");
	check((struct axis){ AXIS_LINEAR, { -3e-7, 0 }, "s" }, 1e-7, "-300 ns|-200 ns|-100 ns|0");
	check((struct axis){ AXIS_LINEAR, { 0, 2e30 } }, 1e30, "0|1e30|2e30");
	check((struct axis){ AXIS_COUNT, { 0, 2 } }, 0.1, "0|1|2");
}

static void test_logarithms(void **state)
{
	(void)state;
	check((struct axis){ AXIS_LOG, { 1, 4 }, "Hz" }, 0.5, "10 Hz|100 Hz|1 kHz|10 kHz");
	check((struct axis){ AXIS_LOG, { 0, 1 } }, 0.2, "1|2|5|10");
	check((struct axis){ AXIS_LOG, { -9, 0 } }, 2.5, "1n|1µ|1m|1");
}

static void check_dates(double from, double to, double least, const char *expected)
{
	check((struct axis){ AXIS_DATE, { LEAP_DAY_2024 + from, LEAP_DAY_2024 + to } }, least,
	      expected);
}

static void test_times(void **state)
{
	(void)state;
	check_dates(59.7, 60.3, 0.2, "00:00:59.8|00:01:00.0|00:01:00.2");
	check((struct axis){ AXIS_DATE, { 1710410400 - 1e-6, 1710410400 + 1.5e-5 } }, 1e-5,
	      "10:00:00.00000|10:00:00.00001");
	check_dates(40, 80, 11, "00:00:45|00:01:00|00:01:15");
	check_dates(-8 * 3600, 8 * 3600, 4 * 3600, "18:00|Feb 29|06:00");
	check_dates(-DAY, DAY, DAY, "Feb 28|Feb 29|Mar 1");
	check_dates(0, 20 * DAY, 5 * DAY, "Mar 4|Mar 11|Mar 18");
	check_dates(-100 * DAY, 10 * DAY, 20 * DAY, "Dec|2024|Feb|Mar");
	check_dates(-4000 * DAY, 400 * DAY, 1000 * DAY, "2015|2020|2025");
	check((struct axis){ AXIS_CLOCK, { 23 * 3600, 25 * 3600 } }, 3600, "23:00|00:00|01:00");
}

static void check_change(struct axis axis, double change, double reach, double least,
			 const char *expected)
{
	axis.range = (struct range){ change - reach, change + reach };
	check(axis, least, expected);
}

static void test_each_label_has_the_offset_of_its_own_time(void **state)
{
	const double spring = 1774746000, autumn = 1792890000; /* 01:00 UTC on those days of 2026 */
	const struct zones stamped = { 2, { { { 0, spring - 1 }, 0 }, { { spring, 2e9 }, 3600 } } };
	const struct axis local = { .kind = AXIS_UNIX };
	struct ticks ticks;

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	tzset();
	check_change(local, spring, 7200, 3600, "Mar 29|01:00|03:00|04:00|05:00");
	check_change(local, autumn, 3600, 1800, "02:00|02:30|02:00|02:30|03:00");
	check_change((struct axis){ AXIS_DATE, .zones = &stamped }, spring, 3600, 3600,
		     "Mar 29|02:00|03:00");
	ticks_find(&(struct axis){ AXIS_UNIX, { spring - DAY, spring + DAY } }, DAY, &ticks);
	assert_int_equal(ticks.count, 2);
	assert_true(ticks.at[0].at == spring - 7200 && ticks.at[1].at == spring + 21 * 3600);
}

static void test_any_range_gets_round_ticks_with_different_labels(void **state)
{
	(void)state;

	uint64_t seed = 1;

	for (int i = 0; i < 3000; i++) {
		double span =
			random_between(&seed, 10, 99) * pow(10, random_between(&seed, -20, 20));
		double low = span * random_between(&seed, -9999, 9999) / (i % 2 ? 1 : 5000);
		double least = span / random_between(&seed, 6, 40);
		struct ticks ticks;

		ticks_find(&(struct axis){ AXIS_LINEAR, { low, low + span } }, least, &ticks);
		assert_in_range(ticks.count, 2, 41);

		double step = ticks.at[1].at - ticks.at[0].at;
		double lead = step / pow(10, floor(log10(step) + 1e-6));

		assert_true(fabs((lead - 1) * (lead - 2) * (lead - 5)) < 1e-5);
		assert_true(step > least * 0.9999 && step < least * 2.5001);
		assert_true(ticks.at[0].at > low - step * 1e-6 &&
			    ticks.at[0].at < low + step * 1.0001);
		for (size_t j = 1; j < ticks.count; j++)
			assert_string_not_equal(ticks.at[j - 1].label, ticks.at[j].label);
	}
}

static void test_latest_values(void **state)
{
	(void)state;

	static const struct {
		double value;
		int digits;
		const char *unit, *text;
	} cases[] = {
		{ 21.456, 3, "", "21.5" },	  { -0.0, 3, "", "0" },
		{ 999.7, 3, "", "1000" },	  { 1013.25, 3, "", "1013" },
		{ 23641588, 4, "", "23.64M" },	  { 0.0002, 4, "Volts", "200 µV" },
		{ 4700000, 4, "Ohm", "4.7 MΩ" },  { 1.5, 4, "Sekunden", "1.5 s" },
		{ 0.0002, 4, "voltage", "200µ" },
	};
	char text[LABEL_SIZE];

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		format_value(text, cases[i].value, cases[i].digits, si_symbol(cases[i].unit));
		assert_string_equal(text, cases[i].text);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_numbers),
		cmocka_unit_test(test_logarithms),
		cmocka_unit_test(test_times),
		cmocka_unit_test(test_each_label_has_the_offset_of_its_own_time),
		cmocka_unit_test(test_any_range_gets_round_ticks_with_different_labels),
		cmocka_unit_test(test_latest_values),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
