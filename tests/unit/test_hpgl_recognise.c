/* Telling a plot from everything else, however its first bytes arrive. */
#include <string.h>

#include "cli/draw/hpgl/hpgl.h"
#include "support/unit.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

static void expect_verdict(const char *text, enum hpgl_verdict expected)
{
	size_t size = strlen(text);

	for (size_t arrived = 0; arrived <= size; arrived++) {
		enum hpgl_verdict early = hpgl_recognise(text, arrived, false);

		if (early != HPGL_NEED_MORE && early != expected)
			fail_msg("wrong after %zu bytes of %s", arrived, text);
	}
	if (hpgl_recognise(text, size, true) != expected)
		fail_msg("wrong at the end of %s", text);
}

static void test_plots(void **state)
{
	static const char *const plots[] = {
		"IN;SP1;PU0,0;PD10,10;",
		"CI100;",
		"LBhello\003",
		"in;sc-690,689,-512,511;\r\r\nsp1;",
		"PU 0 0\nPD 10 10\nPD 20 0\n",
		"INSP1PU0,0PD1,1PU2,2",
		";;OS;OE;;PU;PA0,0,1,1;",
		"\003;\r\n\003IN;\003RO90;IP;IW;",
		"\357\273\277\r\nIN;PD1,1;",
		"_?%B;pu;df;dt\f;lbtwo words\fpd1,1;",
		"23,456;PA1,2;PD3,4;",
		"ZZ1;IN;YY;XX2;PD1,1;PU;",
		"IN;SMx;PA1,1;PE<=\301\301;",
		"IN;SP1;LBthe label is cut o",
		"CO\"made by a program\";IN;PD1,1;",
		"\033.Y\n\033.I81;;17:\033.N;19:IN;PD1,1;",
		"\033E\033&l1O\n\033%0BINNP8SP1SD1,277,2,1;SS;",
		"\033%-12345X@PJL JOB\r\n@PJL ENTER LANGUAGE = HPGL2\r\nBPIN;PD1,1;",
	};

	for (size_t i = 0; i < COUNT(plots); i++)
		expect_verdict(plots[i], HPGL_YES);
}

static void test_first_line_of_a_scene_is_enough(void **state)
{
	static const char *const lines[] = {
		"color red\n",	  "COLOR #f80\n",   "clear\n",	       "line 0 0 9 9\n",
		"circle 1 2 3\n", "CIRCLE 1 2 3\n", "arc 1 2 3 4 5\n", "polyline 0 0 1 1\n",
		"rect 1 2 3 4\n", "frame\n",	    "sleep 16\n",      "# IN;SP1;PD1,1;\n",
		"#IN;PD1,1;\n",	  "10 20 30 40\n",  "-1 0 5 5\n",      "\n  lien 0 0 1 1\r\n",
		"ln 0 0 1 1\n",	  "pen 3\n",	    "lbel 1 2\n",      "text 1 2 \"IN;PD1,1;\"\n",
	};

	for (size_t i = 0; i < COUNT(lines); i++) {
		expect_verdict(lines[i], HPGL_NO);
		assert_int_equal(hpgl_recognise(lines[i], strlen(lines[i]), false), HPGL_NO);
	}
}

static void test_other_text(void **state)
{
	static const char *const texts[] = {
		"",
		"\n\n",
		"ci 10 10 5\n",
		"ar 1 2 3\nline 0 0 1 1\n",
		"line 0 0 9 9;\ncircle 1 2 3;\n",
		"clear;\ncolor red;\n",
		"SPIN\n",
		"In 1999; as it was, people paid in pounds.\n",
		"people; pens; paper\n",
		"pa,pd\n1,2\n3,4\n",
		"PA;PD;SP\n1;2;3\n4;5;6\n",
		"time;in;pr\n0;1,5;2\n",
		"lbs;kg\n1;2\n",
		"\033[1mIN;\033[0m bold\n",
		"\033Ea letter for a printer\f\033E",
		"%PDF-1.4\n",
		"\211PNG\r\n\032\n",
	};

	for (size_t i = 0; i < COUNT(texts); i++)
		expect_verdict(texts[i], HPGL_NO);
}

static void test_binary(void **state)
{
	uint8_t bytes[HPGL_HEAD_SIZE] = { 0 };
	uint64_t seed = 1;

	assert_int_equal(hpgl_recognise(bytes, sizeof(bytes), false), HPGL_NO);
	for (int round = 0; round < 2000; round++) {
		for (size_t i = 0; i < sizeof(bytes); i++)
			bytes[i] = (uint8_t)random_next(&seed);
		assert_int_equal(hpgl_recognise(bytes, sizeof(bytes), false), HPGL_NO);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_plots),
		cmocka_unit_test(test_first_line_of_a_scene_is_enough),
		cmocka_unit_test(test_other_text),
		cmocka_unit_test(test_binary),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
