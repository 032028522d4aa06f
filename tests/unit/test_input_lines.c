#include "cli/common/lines.h"
#include "support/unit.h"

#include <stdio.h>
#include <string.h>

#define LIMIT 20

/* Spells rows as NUMBER:TEXT, then ! for an inner NUL, then | if the row ended. */
static enum lines_status drain(struct lines *lines, FILE *out)
{
	enum lines_status status;
	struct line line;

	while ((status = lines_next(lines, &line)) == LINES_ROW)
		fprintf(out, "%d:%s%s%s", (int)line.number, line.text, line.inner_nul ? "!" : "",
			line.ended ? "|" : "");
	if (status == LINES_TOO_LONG)
		fprintf(out, "%d too long", (int)line.number);
	return status;
}

static void expect_in_any_chunks(const char *bytes, size_t size, const char *expected)
{
	for (size_t chunk = 1; chunk <= size; chunk++) {
		char got[256] = "";
		FILE *out = fmemopen(got, sizeof(got), "w");
		struct lines *lines = lines_create(NULL, LIMIT);
		enum lines_status status = LINES_DRAINED;

		for (size_t at = 0; at < size && status == LINES_DRAINED; at += chunk) {
			lines_feed(lines, bytes + at, size - at < chunk ? size - at : chunk);
			status = drain(lines, out);
		}
		lines_end(lines);
		if (status == LINES_DRAINED)
			drain(lines, out);
		lines_destroy(lines);
		fclose(out);
		assert_string_equal(got, expected);
	}
}

#define EXPECT(bytes, rows) expect_in_any_chunks(bytes, sizeof(bytes) - 1, rows)

static void every_ending_counts_once(void **state)
{
	(void)state;
	EXPECT("a\nb\r\nc\r\r\nd\re", "1:a|2:b|3:c|4:d|5:e");
	EXPECT("a\r\r\rb\n\nc\r\n\r\n", "1:a|2:|3:|4:b|5:|6:c|7:|");
	EXPECT("a\tlonger row, 1\r\nand then another\n", "1:a\tlonger row, 1|2:and then another|");
	EXPECT("7", "1:7");
}

static void encodings_become_utf8(void **state)
{
	(void)state;
	EXPECT("\xef\xbb\xbf°C\n\xef\xbb\xbfx\n", "1:°C|2:x|");
	EXPECT("in the shade \xb0 \x80\n", "1:in the shade ° €|");
	EXPECT("\xff\xfe\xb0\0\x3d\xd8\0\xde\r\0\n\0z\0", "1:°\U0001f600|2:z");
	EXPECT("\xfe\xff\xd8\x3d\xde\0\xd8\x3d\0z", "1:\U0001f600\ufffdz");
	EXPECT("\xff\xfe\0\xdcz\0", "1:\ufffdz");
	EXPECT("\xfe\xff\0\xb0\0\n", "1:°|");
	EXPECT("x\0y\0\n\0", "1:xy|");
	EXPECT("\0x\0y\0\n", "1:xy|");
}

static void nuls_are_dropped_but_counted(void **state)
{
	(void)state;
	EXPECT("\0xy\0\nx\0\0yz\n", "1:xy|2:xyz!|");
	EXPECT("12345678901234567890\n", "1:12345678901234567890|");
	EXPECT("\n123456789012345678901\n", "1:|2 too long");
	EXPECT("\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", "1 too long");
}

static void a_short_first_row_does_not_wait(void **state)
{
	(void)state;
	struct lines *lines = lines_create(NULL, LIMIT);
	struct line line;

	lines_feed(lines, "7\r", 2);
	assert_int_equal(lines_next(lines, &line), LINES_ROW);
	assert_string_equal(line.text, "7");
	lines_destroy(lines);
}

static void whole_rows_are_offered_in_place(void **state)
{
	(void)state;
	static const char text[] =
		"ab\r\ncd\r\nef\nand the spare bytes\nx\0y\nand more spare bytes\nz";
	struct lines *lines = lines_create(NULL, LIMIT);
	struct line line;

	lines_feed(lines, text, sizeof(text) - 1);
	assert_int_equal(lines_next(lines, &line), LINES_ROW);

	struct unread *unread = lines_unread(lines);

	assert_ptr_equal(unread->at, strstr(text, "cd"));
	assert_ptr_equal(unread->plain_end, strstr(text, "and"));
	unread->at = strstr(text, "ef");
	assert_int_equal(lines_next(lines, &line), LINES_ROW);
	assert_string_equal(line.text, "ef");
	while (lines_next(lines, &line) == LINES_ROW)
		;
	assert_null(lines_unread(lines));
	lines_destroy(lines);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_ending_counts_once),
		cmocka_unit_test(encodings_become_utf8),
		cmocka_unit_test(nuls_are_dropped_but_counted),
		cmocka_unit_test(a_short_first_row_does_not_wait),
		cmocka_unit_test(whole_rows_are_offered_in_place),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
