#include "cli/common/number.h"
#include "support/unit.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect_as_strtod(const char *text)
{
	char *expected_end;
	double value, expected = strtod(text, &expected_end);

	assert_ptr_equal(number_parse(text, '.', &value), expected_end);
	assert_memory_equal(&value, &expected, sizeof(value));

	char padded[1200] = "";

	memcpy(padded, text, strlen(text) + 1);
	assert_ptr_equal(number_parse_padded(padded, '.', &value), padded + (expected_end - text));
	assert_memory_equal(&value, &expected, sizeof(value));
}

static void edge_cases_match_strtod(void **state)
{
	(void)state;
	static const char *const texts[] = {
		"0",
		"-0.0E+00",
		"+3.",
		"-.5",
		"-00.0049",
		"1e",
		"1e+x",
		"1.2.3",
		"1.1234567:9",
		"1.1234567/9",
		"1e22",
		"1e23",
		"1e999",
		"-1e99999999999999999999",
		"1e-999",
		"0e999",
		"4.9e-324",
		"9007199254740993",
		"18446744073709551617",
		"1.7976931348623157e308",
	};

	for (size_t i = 0; i < sizeof(texts) / sizeof(*texts); i++)
		expect_as_strtod(texts[i]);
}

static void a_distant_digit_breaks_a_tie(void **state)
{
	(void)state;
	char text[1100];

	snprintf(text, sizeof(text), "9007199254740993.%01000d", 1);
	expect_as_strtod(text);
	snprintf(text, sizeof(text), "0.%01000de1000", 25);
	expect_as_strtod(text);
}

static void random_numbers_match_strtod(void **state)
{
	(void)state;
	uint64_t seed = 1;

	for (int i = 0; i < 50000; i++) {
		uint64_t whole = random_next(&seed), fraction = random_next(&seed);
		char text[80];

		whole >>= random_between(&seed, 20, 63);
		fraction >>= random_between(&seed, 20, 63);
		snprintf(text, sizeof(text), "%" PRIu64 ".%" PRIu64 "e%d", whole, fraction,
			 random_between(&seed, -30, 30));
		expect_as_strtod(text);
	}
}

/* Doubles of 16 and 17 digits, the halfway points between them, and powers of two. */
static void long_numbers_match_strtod(void **state)
{
	(void)state;
	uint64_t seed = 2;

	for (int i = 0; i < 30000; i++) {
		const uint64_t bits =
			i % 8 ? random_next(&seed) >> 11 : (UINT64_C(1) << 52) + i % 5 - 2;
		const long double halves = (long double)bits + (i % 3 ? 0 : 0.5L);
		char text[80];

		snprintf(text, sizeof(text), "%.*Lg", random_between(&seed, 16, 19),
			 ldexpl(halves, random_between(&seed, -90, 12)));
		expect_as_strtod(text);
	}
}

static void the_mark_is_the_callers(void **state)
{
	(void)state;
	double value;

	assert_string_equal(number_parse("1,5;", ',', &value), ";");
	assert_true(value == 1.5);
	assert_string_equal(number_parse("1.5", ',', &value), ".5");
	assert_true(value == 1);
}

static void words_are_no_numbers(void **state)
{
	(void)state;
	static const char *const texts[] = { "", "-", ".", "+.", "e5", " 1", "nan", "inf", "--1" };
	double value;

	for (size_t i = 0; i < sizeof(texts) / sizeof(*texts); i++)
		assert_null(number_parse(texts[i], '.', &value));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(edge_cases_match_strtod),
		cmocka_unit_test(a_distant_digit_breaks_a_tie),
		cmocka_unit_test(random_numbers_match_strtod),
		cmocka_unit_test(long_numbers_match_strtod),
		cmocka_unit_test(the_mark_is_the_callers),
		cmocka_unit_test(words_are_no_numbers),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
