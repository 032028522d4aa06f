/* The rows that a table hands on: their x, and when they come. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cli/plot/table/table.h"
#include "support/unit.h"

#define PI_DAY 1710428966.0 /* date -u -d '2024-03-14 15:09:26' +%s */
#define MIDNIGHT 1710374400.0

struct record {
	struct table *table;
	const struct table_shape *shape;
	size_t rows;
	double x[64];
	char text[4096]; /* each reading as name=value, with its group before it */
};

static bool start(void *context, const struct table_shape *shape)
{
	struct record *record = context;

	*record = (struct record){ .table = record->table, .shape = shape };
	return true;
}

static bool take_row(void *context, const struct table_row *row)
{
	struct record *record = context;
	const struct table_column *columns = record->shape->columns;

	record->x[record->rows++] = row->x;
	for (size_t i = 0; i < row->count; i++)
		sprintf(record->text + strlen(record->text), "%s:%s=%g ", row->source,
			columns[row->readings[i].column].name, row->readings[i].value);
	return true;
}

static void open_table(struct record *record)
{
	const struct table_settings settings = TABLE_SETTINGS_DEFAULT;

	*record = (struct record){ 0 };
	record->table =
		table_create(&settings, &(struct table_sink){ record, start, take_row, "test" });
}

static void feed(struct record *record, const char *text, size_t size)
{
	assert_true(
		table_feed(record->table, &(struct table_chunk){ .bytes = text, .size = size }) &&
		table_flush(record->table));
}

static struct record read_in_pieces(const char *text, size_t piece)
{
	struct record record;

	open_table(&record);
	for (; *text; text += strnlen(text, piece))
		feed(&record, text, strnlen(text, piece));
	assert_true(table_end(record.table, false));
	table_destroy(record.table);
	return record;
}

static struct record read_whole(const char *text)
{
	return read_in_pieces(text, strlen(text));
}

static void test_spellings_of_a_moment(void **state)
{
	(void)state;

	static const struct {
		const char *text;
		double seconds;
	} cases[] = {
		{ "2024-03-14T15:09:26Z", PI_DAY },
		{ "2024/03/14 15:09:26.25", PI_DAY + 0.25 },
		{ "14.03.2024 15:09:26,5", PI_DAY + 0.5 },
		{ "3/14/2024 3:09:26 PM", PI_DAY },
		{ "3/14/2024 3:09:26 p.m.", PI_DAY },
		{ "3/14/2024 12:00:00 AM", MIDNIGHT },
		{ "14-Mar-2024 15:09:26", PI_DAY },
		{ "Thu Mar 14 15:09:26 UTC 2024", PI_DAY },
		{ "Thu, 14 Mar 2024 15:09:26 +0000", PI_DAY },
		{ "[14/Mar/2024:15:09:26 +0000]", PI_DAY },
		{ "2024/3/14 15:9:6", PI_DAY - 20 },
		{ "March 14, 2024", MIDNIGHT },
		{ "14. März 2024 15:09", PI_DAY - 26 },
		{ "14 févr. 2024", MIDNIGHT - 29 * 86400 },
		{ "2024年3月14日 15:09:26", PI_DAY },
		{ "20240314T150926", PI_DAY },
		{ "20240314150926", PI_DAY },
		{ "202403141509", PI_DAY - 26 },
		{ "2024031415", PI_DAY - 566 },
		{ "20240314", MIDNIGHT },
		{ "1710428966", PI_DAY },
		{ "1710428966000", PI_DAY },
		{ "45365.5", MIDNIGHT + 43200 },
		{ "15:09:26", PI_DAY - MIDNIGHT },
	};
	char text[128];

	for (size_t i = 0; i < sizeof(cases) / sizeof(*cases); i++) {
		sprintf(text, "date;a\n%s;1\n", cases[i].text);

		struct record record = read_whole(text);

		if (record.rows != 1 || record.x[0] != cases[i].seconds)
			fail_msg("%s gave %.3f", cases[i].text, record.x[0]);
	}
	assert_true(read_whole("YY MM DD hh mm a\n24 03 14 15 09 1\n").x[0] == PI_DAY - 26);
	assert_true(read_whole("Time,Date,a\n15:09:26,2024-03-14,1\n").x[0] == PI_DAY);
}

static double first_step(const char *text)
{
	struct record record = read_whole(text);

	return record.x[1] - record.x[0];
}

static void test_steps_between_rows(void **state)
{
	(void)state;
	assert_true(first_step("23:59:59,1\n00:00:01,2\n") == 2);
	assert_true(first_step("59:59.5,1\n00:00.5,2\n") == 1);
	assert_true(first_step("2024-03-31T01:59+01:00,1\n2024-03-31T03:00+02:00,2\n") == 60);
	assert_true(first_step("11/03/2024,1\n12/03/2024,2\n13/03/2024,3\n") == 86400);
	assert_true(first_step("03/11/2024,1\n03/12/2024,2\n03/13/2024,3\n") == 86400);
	assert_true(first_step("X,CH1,Start,Increment\nSequence,Volt,-2,0.25\n0,5\n1,6\n") == 0.25);
}

static void test_a_row_comes_once_its_line_has_ended(void **state)
{
	(void)state;

	struct record record;

	open_table(&record);
	feed(&record, "7\n1", 3);
	assert_string_equal(record.text, ":column 1=7 ");
	feed(&record, "2\r", 2);
	assert_string_equal(record.text, ":column 1=7 :column 1=12 ");
	table_destroy(record.table);
}

static void test_a_trickle_is_read_as_a_file_is(void **state)
{
	(void)state;

	static const char *const tables[] = {
		"Logger 3\nRate;10\nt;a\ns;V\n0;1,5\n1;2\nt;a\n2;\n3;4,25\n",
		"p:1\nready\ntemp:20,p:2\np:3 temp:nan\ntemp:21\n",
		"5,2\n1.5,7\n2.5,8\n",
	};

	for (size_t i = 0; i < sizeof(tables) / sizeof(*tables); i++) {
		struct record whole = read_whole(tables[i]), trickle = read_in_pieces(tables[i], 1);

		assert_in_range(whole.rows, 3, 4);
		assert_string_equal(trickle.text, whole.text);
		assert_memory_equal(trickle.x, whole.x, sizeof(whole.x));
	}
}

static void test_sources_that_share_columns(void **state)
{
	(void)state;
	assert_string_equal(read_whole("in 1\nout 5\nin 2\nout 6\n").text,
			    "in:column 2=1 out:column 2=5 in:column 2=2 out:column 2=6 ");
	assert_string_equal(read_whole("t,s,v\n9:00,p,1\n9:00,q,5\n9:01,p,2\n9:01,q,6\n").text,
			    "p:v=1 q:v=5 p:v=2 q:v=6 ");
	assert_string_equal(read_whole("t,s,v\n9:00,p,1\n9:01,p,2\n9:00,q,5\n9:01,q,6\n").text,
			    "p:v=1 p:v=2 q:v=5 q:v=6 ");

	/* A state that changes over time belongs to one source. */
	assert_string_equal(
		read_whole("t,s,v\n9:00,on,1\n9:01,off,5\n9:02,on,2\n9:03,off,6\n").text,
		":v=1 :v=5 :v=2 :v=6 ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_spellings_of_a_moment),
		cmocka_unit_test(test_steps_between_rows),
		cmocka_unit_test(test_a_row_comes_once_its_line_has_ended),
		cmocka_unit_test(test_a_trickle_is_read_as_a_file_is),
		cmocka_unit_test(test_sources_that_share_columns),
	};

	setenv("TZ", "UTC", 1);
	tzset();
	return cmocka_run_group_tests(tests, NULL, NULL);
}
