/* What HP-GL commands record. Every expected figure is worked out from their definitions. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cli/draw/hpgl/hpgl.h"
#include "support/unit.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define ESC "\033"
#define ETX "\003"
#define CLOSE 1e-3

/* `expected` lists x,y pairs in plotter units, with a bar before each contour but the first. */
struct example {
	const char *plot, *expected;
};

static char messages[4096];

static void note(void *context, enum hpgl_severity severity, size_t line, const char *cause)
{
	size_t used = strlen(messages);

	snprintf(messages + used, sizeof(messages) - used, "%c%zu: %s\n",
		 severity == HPGL_ERROR ? 'E' : 'W', line, cause);
}

static int try_page(struct hpgl_page **page, const char *plot, size_t number)
{
	messages[0] = '\0';
	*page = malloc(sizeof(**page));
	return hpgl_read(*page, plot, strlen(plot), number, &(struct hpgl_reporter){ note, NULL });
}

static void destroy(struct hpgl_page *page)
{
	hpgl_page_finish(page);
	free(page);
}

static struct hpgl_page *read_cleanly(const char *plot)
{
	struct hpgl_page *page;

	if (try_page(&page, plot, 1) || messages[0])
		fail_msg("%s gave %s", plot, messages);
	return page;
}

/* A page is recorded about the middle of the sheet. */
static struct vec on_sheet(struct vec point)
{
	return vec_add(point, (struct vec){ 5250, 3879 });
}

static void expect_point(const char *plot, const char **expected, struct vec got, bool after_bar)
{
	struct vec want;
	int length = 0;

	*expected += strspn(*expected, " ");
	if (after_bar != (**expected == '|') ||
	    sscanf(*expected + after_bar, "%lf,%lf%n", &want.x, &want.y, &length) != 2 ||
	    !(vec_length(vec_sub(want, got)) < CLOSE))
		fail_msg("%s drew %s%g,%g in place of \"%s\"", plot, after_bar ? "|" : "", got.x,
			 got.y, *expected);
	*expected += after_bar + length;
}

static void expect_contours(const struct hpgl_page *page, const struct example *example)
{
	const char *expected = example->expected;

	for (size_t i = 0; i < page->contours.count; i++) {
		struct hpgl_range range = page->contours.items[i];

		for (size_t j = 0; j < range.count; j++)
			expect_point(example->plot, &expected,
				     on_sheet(page->points.items[range.first + j]), i && !j);
	}
	assert_string_equal(expected, "");
}

static void check_contours(const struct example *examples, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		struct hpgl_page *page = read_cleanly(examples[i].plot);

		expect_contours(page, &examples[i]);
		destroy(page);
	}
}

static void test_trigonometry(void **state)
{
	for (int tenths = -7200; tenths <= 7200; tenths += 7) {
		double degrees = tenths / 10.0, radians = degrees * M_PI / 180;
		struct vec want = { cos(radians), sin(radians) };

		assert_true(vec_length(vec_sub(vec_at_angle(degrees), want)) < 1e-14);
		assert_true(fabs(remainder(vec_angle(vec_scale(want, 37)) - degrees, 360)) < 1e-11);
	}
	assert_true(vec_equal(vec_at_angle(-270), (struct vec){ 0, 1 }));
}

static void test_syntax_and_wrappers(void **state)
{
	static const struct example examples[] = {
		{ "IN;SP1;PU1,2;PD3,4,5,6;", "1,2 3,4 5,6" },
		{ "INNP8SP1LTLT;;pu1 2pd 3 ,4\r\r\nPUSP0", "1,2 3,4" },
		{ "PU-1-2;PD+3+4-5-6;", "-1,-2 3,4 -5,-6" },
		{ "PU0421,.25;PD1e2,5.EA100,5;", "421,.25 100,5" },
		{ "_?%B;" ETX "PU1,2;\377\032PD3,4;_?\r\n", "1,2 3,4" },
		{ "\357\273\277PU1,2;PD3,4;", "1,2 3,4" },
		{ ESC ".(;" ESC ".I81;;17:" ESC ".YPU1,2;PD3," ESC ".M500:4;" ESC ".Z", "1,2 3,4" },
		{ ESC "E" ESC "*c5760x7920Y" ESC "%1" ESC "E" ESC "%1BPU1,2;PD3,4;" ESC "%0A" ESC
		      "E",
		  "1,2 3,4" },
		{ ESC "%0BPU1,2;" ESC "(s6WPD9,9;PD3,4;", "1,2 3,4" },
		{ ESC "%0B" ESC "&l5e60F" ESC "*b-4WPU1,2;PD-,.3e1,4;", "1,2 3,4" },
		{ ESC "%-12345X@PJL ENTER LANGUAGE=HPGL2\r\nPU1,2;PD3,4;", "1,2 3,4" },
		{ "BP1,\"PD9,9;\";CO\"PD8,8\";WDPD7,7;" ETX "PU1,2;PD3,4;OE", "1,2 3,4" },
		{ "VS;EC1;IM;PT.3;PS4;TR0;NP8;LA1,4;SS;AD1,14;OE;OS;OP;PD3,4;", "0,0 3,4" },
	};

	check_contours(examples, COUNT(examples));
}

static void test_vectors(void **state)
{
	static const struct example examples[] = {
		{ "PA10,10;PR;PD5,0;PU0,5;PD-5,0;PA;PD0,0;", "10,10 15,10 |15,15 10,15 0,0" },
		{ "PU5,5;PD;PU7,7;PD;PU;", "5,5 |7,7" },
		{ "PD1,1;SP0;PD2,2;SP2;PD3,3;", "0,0 1,1 |2,2 3,3" },
		{ "IN;SP0;PD1,1;", "0,0 1,1" },
		{ "LT0;PD1,1,2,2;", "0,0 |1,1 |2,2" },
		{ "XT;YT;", "0,-36 0,36 |-50,0 50,0" },
		{ "TL1;XT;TL0,2;YT;", "0,0 0,72 |-200,0 0,0" },
	};

	check_contours(examples, COUNT(examples));
}

static void test_frames(void **state)
{
	static const struct example examples[] = {
		{ "SC0,10,0,10;PU0,0;PD10,10,20,-10;", "250,279 10250,7479 20250,-6921" },
		{ "SC-5,5,10,0;PU-5,10;PR;PD1,1;", "250,279 1250,-441" },
		{ "SC0,1,0,1;IP0,0;PU0,0;PD1,1;", "0,0 10000,7200" },
		{ "IP0,0,100,200;SC0,1,0,1;SC;PD1,1;", "0,0 1,1" },
		{ "IP0,0,100,200;SC0,1,0,1;DF;PD1,1;SC0,2,0,2;PD1,1;", "0,0 1,1 50,100" },
		{ "IP0,0,100,200;IN;SC0,1,0,1;PU0,0;PD;", "250,279" },
		{ "IP0,0,100,200;SC0,1,0,1;SC5,5,0,1;PD1,1;", "0,0 100,200" },
		{ "IP0,0,400,200;SC0,1,0,1,1;PU0,0;PD1,1;", "100,0 300,200" },
		{ "IP0,0,400,200;SC0,1,0,1,1,100,0;PU0,0;PD1,1;", "200,0 400,200" },
		{ "IP10,10,99,99;SC1,40,2,-4,2;PU1,2;PD2,3;", "10,10 50,6" },
		{ "IR0,0,50,50;SC0,1,0,1;PD1,1;", "0,0 5250,3879" },
		{ "RO90;IP;SC0,1,0,1;PU0,0;PD1,0,1,1;", "10250,279 10250,7479 250,7479" },
		{ "PU100,100;RO180;PR;PD10,0;", "100,100 90,100" },
		{ "IW10,10,20,20;PU0,15;PD30,15,30,30;IW;PD40,40;", "10,15 20,15 |30,30 40,40" },
		{ "IP0,0,10,10;SC0,1,0,1;IW0,0,5,5;PD1,1;", "0,0 5,5" },
		{ "BP;IP0,0,10,10;SC0,1,0,1;IW0,0,.3,.3;PD1,1;", "0,0 3,3" },
	};

	check_contours(examples, COUNT(examples));
}

static void test_curves(void **state)
{
	static const struct example examples[] = {
		{ "PU5,5;CI10,90;PR1,1;PD;", "15,5 5,15 -5,5 5,-5 15,5 |6,6" },
		{ "IP0,0,20,10;SC0,1,0,1;CI1,90;", "20,0 0,10 -20,0 0,-10 20,0" },
		{ "PU10,0;PD;AA0,0,-180,90;", "10,0 0,-10 -10,0" },
		{ "PU10,0;AR-10,0,90;PD;", "0,10" },
		{ "PU10,0;PD;AA0,0,100,60;", "10,0 6.4279,7.6604 -1.7365,9.8481" },
		{ "PU10,0;AA0,0,3690;PD;", "0,10" },
		{ "CT1;CI10,5.01;", "10,0 -5,8.6603 -5,-8.6603 10,0" },
		{ "PU10,0;PD;AT0,10,0,-10,90;", "10,0 0,10 -10,0 0,-10" },
		{ "PU10,0;PD;RT-10,-10,-20,0,90;", "10,0 0,-10 -10,0" },
		{ "PD;AT1,1,2,2;", "0,0 2,2" },
		{ "EW10,90,90,90;", "0,0 0,10 -10,0 0,0" },
		{ "WG10,0,360,90;", "10,0 0,10 -10,0 0,-10 10,0" },
	};

	check_contours(examples, COUNT(examples));
}

static void test_chord_counts(void **state)
{
	struct hpgl_page *usual = read_cleanly("CI100;"), *finest = read_cleanly("CI100,.00001;");

	assert_int_equal(usual->points.count, 360 / 5 + 1);
	assert_int_equal(finest->points.count, 360 * 2 + 1);
	destroy(usual);
	destroy(finest);
}

/* With these controls x is 3t, and y is 12t(1 - t). */
static void test_beziers(void **state)
{
	struct hpgl_page *page = read_cleanly("PD;BZ1,4,2,4,3,0;BR1,4,2,4,3,0;");

	assert_true(page->points.count > 16);
	for (size_t i = 0; i < page->points.count; i++) {
		struct vec point = on_sheet(page->points.items[i]);
		double t = fmod(point.x, 3) / 3;

		assert_float_equal(point.y, 12 * t * (1 - t), CLOSE);
	}
	assert_float_equal(on_sheet(*array_last(&page->points)).x, 6, CLOSE);
	destroy(page);
}

static void test_polygons(void **state)
{
	static const struct example examples[] = {
		{ "PM0;PD4,0,4,4;PM2;EP;", "0,0 4,0 4,4 0,0" },
		{ "PM0;PD4,0,4,4;PU;PM2;EP;", "0,0 4,0 4,4" },
		{ "PM0;PD4,0;PU4,4;PD0,4;PM2;EP;FP;", "0,0 4,0 |4,4 0,4 0,0 |0,0 4,0 4,4 0,4 0,0" },
		{ "PM0;PU1,1;PD4,1,4,4;PM1;PD7,7,8,7,8,8;PM2;FP;",
		  "1,1 4,1 4,4 1,1 |7,7 8,7 8,8 7,7" },
		{ "PM0;CI2,180;PA9,0;CI1,180;PM2;EP;", "2,0 -2,0 2,0 |10,0 8,0 10,0" },
		{ "PU1,1;EA3,4;ER-1,-1;", "1,1 3,1 3,4 1,4 1,1 0,1 0,0 1,0 1,1" },
		{ "PU1,1;RR2,3;EP;", "1,1 3,1 3,4 1,4 1,1 |1,1 3,1 3,4 1,4 1,1" },
	};

	check_contours(examples, COUNT(examples));
}

/* The triangle covers the window but for a corner of 2 by 2. */
static void test_window_cuts_fills(void **state)
{
	struct hpgl_page *page =
		read_cleanly("IW0,0,10,10;PU-50,-50;PM0;PD68,-50,-50,68;PM2;FP;PU20,20;RA30,30;");
	const struct vec *points = page->points.items;
	double twice_area = 0;

	for (size_t i = 0; i < page->points.count; i++)
		twice_area += vec_cross(points[i], points[(i + 1) % page->points.count]);
	assert_float_equal(twice_area, 2 * 98, CLOSE);
	assert_float_equal(box_size(page->bounds).x, 10, CLOSE);
	destroy(page);
}

/* 100 is sent as 200 = 8 + 3 * 64 = 8 + 6 * 32, and -1 as 3. */
static void test_encoded_polylines(void **state)
{
	static const struct example examples[] = {
		{ "PE<=G\302\277\302\n\303;", "100,0 99,2" },
		{ "PU5,5;PE\301\301=\301\301\301\277;", "5,5 6,6 1,1 2,1" },
		{ "PE7<=Ge_bc;", "100,0 99,2" },
		{ "PE>\303G\302\303;", "0,0 25,.5" },
		{ "PE:\277\301\301:\301\301\301;", "1,1 2,2" },
		{ "IP0,0,10,10;SC0,1,0,1;PE\301\303;PA3,3;", "0,0 10,20 30,30" },
	};

	check_contours(examples, COUNT(examples));
}

/* UC's grid is 4 by 8, so this is a capital's diagonal. */
#define DIAGONAL "UC99,4,8;"

static void test_label_geometry(void **state)
{
	static const struct example examples[] = {
		{ DIAGONAL, "0,0 75,108" },
		{ "SI1,2;" DIAGONAL DIAGONAL, "0,0 400,800 |600,0 1000,800" },
		{ "SR1,2;IP0,0,1000,500;" DIAGONAL, "0,0 10,10" },
		{ "SD2,0,3,10,4,72;" DIAGONAL, "0,0 67.7333,711.2" },
		{ "SI1,2;DF;" DIAGONAL, "0,0 75,108" },
		{ "SI1,2;DI0,100;" DIAGONAL, "0,0 -800,400" },
		{ "SI1,0;IP0,0,300,400;DR1,1;" DIAGONAL, "0,0 240,320" },
		{ "SI1,2;SL.5;" DIAGONAL, "0,0 800,800" },
		{ "SI1,2;UC1,1,99,1,0,-99,0,1,99,0,1;", "100,100 200,100 |200,200 200,300" },
		{ "SI1,2;LB  \b " ETX "PD;", "1200,0" },
		{ "SI1,2;PU7,7;LB \r\n \035" ETX "PD;", "607,-1593" },
		{ "SI1,2;ES1,-.5;LB \n" ETX "PD;", "1200,-800" },
		{ "SI1,2;CP-2,.25;PD;", "-1200,400" },
		{ "SI1,2;PU7,7;LB  " ETX "CP;CP;PD;", "7,-3193" },
		{ "SI1,2;DT\f;LB " ETX " \fDT;LB\f" ETX "PD;", "1200,0" },
		{ "SI1,2;BL  " ETX "PB;PB;PD;", "2400,0" },
	};

	check_contours(examples, COUNT(examples));
}

static void test_letter_origins(void **state)
{
	static const struct example examples[] = {
		{ "SI1,2;LB;PD" ETX, "0,0 600,0 1200,0" },
		{ "SI1,2;LO5;LBAB" ETX, "-500,-400 100,-400" },
		{ "SI1,2;LO8;LBAB\r\nC" ETX, "-1000,-400 -400,-400 -400,-2000" },
		{ "SI1,2;LO13;LBA" ETX, "200,-1200" },
		{ "SI1,2;LB0\b/\366\302\265A" ETX, "0,0 0,0 600,0 1200,0 1800,0" },
		{ "SI1,2;DT#,0;LBA#", "0,0 600,0" },
		{ "SI1,2;smH;pa200,400,300,400;sm;pa0,0;", "0,0 100,0" },
	};

	for (size_t i = 0; i < COUNT(examples); i++) {
		struct hpgl_page *page = read_cleanly(examples[i].plot);
		const char *expected = examples[i].expected;

		for (size_t j = 0; j < page->shapes.count; j++)
			expect_point(examples[i].plot, &expected,
				     on_sheet(page->shapes.items[j].origin), false);
		assert_string_equal(expected, "");
		destroy(page);
	}
}

static void test_styles(void **state)
{
	struct hpgl_page *page = read_cleanly("IP0,0,3000,4000;PC1,1,2,3;PW.5;LT3,2;PD1,1;"
					      "PC1;WU1;PW1;UL2,1,3;LT2,10,1;PD2,2;"
					      "CR0,1,0,1,0,1;PC2,1,0,1;SP2;PW2,1;LT;PD3,3;");
	const struct hpgl_style *styles = page->styles.items;

	assert_int_equal(page->styles.count, 3);
	assert_int_equal(styles[0].color, 0x010203);
	assert_float_equal(styles[0].width, 20, CLOSE);
	assert_float_equal(styles[0].dashes.lengths[0], 70, CLOSE);
	assert_float_equal(styles[0].dashes.lengths[1], 30, CLOSE);
	assert_int_equal(styles[1].color, 0x000000);
	assert_float_equal(styles[1].width, 50, CLOSE);
	assert_float_equal(styles[1].dashes.lengths[0], 100, CLOSE);
	assert_float_equal(styles[1].dashes.lengths[1], 300, CLOSE);
	assert_int_equal(styles[2].color, 0xff00ff);
	assert_float_equal(styles[2].width, 50, CLOSE);
	assert_int_equal(styles[2].dashes.count, 0);
	destroy(page);
}

static void test_pages(void **state)
{
	static const char plot[] = "PG;PD1,1;PG;PG;PD2,2;" ESC "E" ESC "%0BPD3,3;DF;SP0;" ESC "&l0H"
				   "PG;" ESC "E";
	static const char *const expected[] = { "0,0 1,1", "0,0 1,1", "0,0 2,2", "0,0 3,3" };
	struct hpgl_page *page;

	for (size_t number = 0; number < COUNT(expected); number++) {
		assert_int_equal(try_page(&page, plot, number), 0);
		assert_string_equal(
			messages, number ? "" : "W1: showing page 1 of 3; --page picks another\n");
		expect_contours(page, &(struct example){ plot, expected[number] });
		destroy(page);
	}
	assert_int_equal(try_page(&page, plot, 4), -EINVAL);
	assert_string_equal(messages, "E1: there is no page 4: the plot has 3 pages\n");
	destroy(page);
}

static void test_bp_starts_a_page_only_outside_pcl(void **state)
{
	static const struct example examples[] = {
		{ ESC "E" ESC "%0BBPIN;PD1,1;" ESC "%0A\r\n" ESC "%1BBPIN;PD2,2;" ESC "%0A\f",
		  "0,0 1,1|0,0 2,2" },
		{ ESC "%-1BBPIN;PD1,1;BPIN;PD2,2;", "0,0 1,1" },
		{ "BPIN;PD1,1;BPIN;PD2,2;", "0,0 1,1" },
	};
	struct hpgl_page *page;

	for (size_t i = 0; i < COUNT(examples); i++) {
		assert_int_equal(try_page(&page, examples[i].plot, 1), 0);
		expect_contours(page, &examples[i]);
		destroy(page);
	}
}

static void test_cut_off_plots(void **state)
{
	static const struct example examples[] = {
		{ "PD10,200,30", "0,0 10,200" },
		{ "PD10,200,30,4", "0,0 10,200" },
		{ "PD10,200,30,400", "0,0 10,200 30,400" },
		{ "PD10,200,30,0", "0,0 10,200 30,0" },
		{ "PD10,200;P", "0,0 10,200" },
		{ "PD10,200;LB  ", "0,0 10,200" },
		{ "PE\301\301\301G", "0,0 1,1" },
		{ "PD10,200;PM0;PD1,1;", "0,0 10,200" },
	};
	struct hpgl_page *page;

	for (size_t i = 0; i < COUNT(examples); i++) {
		assert_int_equal(try_page(&page, examples[i].plot, 1), 0);
		assert_string_equal(messages, "W1: the plot is cut off; showing what it has\n");
		expect_contours(page, &examples[i]);
		destroy(page);
	}
}

static void test_messages(void **state)
{
	static const struct example examples[] = {
		{ "IN;SP1;\nZZ1,2;PD1,1;\nzz;QQ\"PD\";PU;",
		  "W2: unknown command ZZ skipped (2 times)\nW3: unknown command QQ skipped (1 "
		  "time)\n" },
		{ ESC "%0BPD1,1;" ESC "%0APD9,9;",
		  "W1: PCL text or pictures outside the plot are not shown\n" },
		{ "", "E1: not an HP-GL plot\n" },
		{ "The bulb is in\nthe other drawer.", "E1: not an HP-GL plot\n" },
		{ "IN;PU1,1;", "E1: the plot draws nothing\n" },
		{ "IN;PU1,1;PA5", "E1: the plot is cut off before it draws anything\n" },
		{ "IN;\n\nPD1,1e999;", "E3: PD has a number past the limit of 1073741824\n" },
		{ "PE~~~~~~\377;PE~~~~~\376;",
		  "E1: PE has a number past the limit of 1073741824\n" },
		{ "SC0,1e-320,0,1;PD0,0;",
		  "E1: PD draws past the limit of 1073741824 plotter units\n" },
		{ "SI1e9,1;LBH" ETX, "E1: LB draws past the limit of 1073741824 plotter units\n" },
	};
	struct hpgl_page *page;

	for (size_t i = 0; i < COUNT(examples); i++) {
		int error = try_page(&page, examples[i].plot, 1);

		assert_string_equal(messages, examples[i].expected);
		assert_int_equal(error < 0, messages[0] == 'E');
		destroy(page);
	}
}

static void test_repeated_polygon_is_refused(void **state)
{
	static char plot[16384] = "PM0;";
	struct hpgl_page *page;

	for (int i = 0; i < 100; i++)
		strcat(plot, "CI9,.5;");
	strcat(plot, "PM2;");
	for (int i = 0; i < 2000; i++)
		strcat(plot, "FP;EP;");
	assert_int_equal(try_page(&page, plot, 1), -E2BIG);
	destroy(page);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_trigonometry),
		cmocka_unit_test(test_syntax_and_wrappers),
		cmocka_unit_test(test_vectors),
		cmocka_unit_test(test_frames),
		cmocka_unit_test(test_curves),
		cmocka_unit_test(test_chord_counts),
		cmocka_unit_test(test_beziers),
		cmocka_unit_test(test_polygons),
		cmocka_unit_test(test_window_cuts_fills),
		cmocka_unit_test(test_encoded_polylines),
		cmocka_unit_test(test_label_geometry),
		cmocka_unit_test(test_letter_origins),
		cmocka_unit_test(test_styles),
		cmocka_unit_test(test_pages),
		cmocka_unit_test(test_bp_starts_a_page_only_outside_pcl),
		cmocka_unit_test(test_cut_off_plots),
		cmocka_unit_test(test_messages),
		cmocka_unit_test(test_repeated_polygon_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
