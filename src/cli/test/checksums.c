#include "cli/test/checksums.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/common/lines.h"
#include "cli/common/options.h"
#include "cli/common/replace.h"
#include "cli/common/report.h"

#define HEADER "# fbline checksums, version "
#define VERSION "2"
#define OLD_MARK "#v1" /* follows a row of version 1 that --update has not redrawn */

struct reader {
	struct checksums *checksums;
	const char *path;
	bool has_header, is_version_1;
};

static int compare_rows(const void *a, const void *b)
{
	const struct checksum_row *first = a, *second = b;
	const int order = strcmp(first->scene, second->scene);

	return order ? order : variant_compare(&first->variant, &second->variant);
}

void checksums_sort(struct checksums *checksums)
{
	array_sort(checksums, compare_rows);
}

bool checksums_add(struct checksums *checksums, struct checksum_row row)
{
	row.scene = strdup(row.scene);
	if (row.scene && array_push(checksums, row))
		return true;
	free(row.scene);
	return report_no_memory();
}

void checksums_finish(struct checksums *checksums)
{
	for (size_t i = 0; i < checksums->count; i++)
		free(checksums->items[i].scene);
	free(checksums->items);
}

struct checksum_row *checksums_find(const struct checksums *checksums, const char *scene,
				    struct variant variant)
{
	const struct checksum_row key = { .scene = (char *)scene, .variant = variant };

	return array_search(checksums, &key, compare_rows);
}

static void trim_end(struct line *line)
{
	while (line->length && strchr(" \t", line->text[line->length - 1]))
		line->text[--line->length] = '\0';
}

/* Fields are cut from the end, since a name may hold spaces and an editor may expand tabs. */
static const char *cut_last_field(struct line *line)
{
	while (line->length && !strchr(" \t", line->text[line->length - 1]))
		line->length--;

	const char *field = line->text + line->length;

	trim_end(line);
	return field;
}

static bool read_header(struct reader *reader, const struct line *line)
{
	reader->has_header = true;
	if (strncmp(line->text, HEADER, strlen(HEADER)) != 0)
		return report_at(reader->path, line->number,
				 "expected '" HEADER VERSION "' at the top");
	reader->is_version_1 = !strcmp(line->text, HEADER "1");
	return reader->is_version_1 || !strcmp(line->text, HEADER VERSION) ||
	       report_at(reader->path, line->number, "version %.20s needs a newer fbline",
			 line->text + strlen(HEADER));
}

static bool read_mark(struct checksum_row *row, const char *mark)
{
	int64_t number = 1;

	row->is_version_1 = !strcmp(mark, OLD_MARK);
	if (!row->is_version_1 && !option_integer(mark + 1, 1, UINT32_MAX, &number))
		return false;
	row->variant.frame = (uint32_t)(number - 1);
	return true;
}

static bool read_row(struct reader *reader, struct line *line)
{
	struct checksum_row row = { .scene = line->text,
				    .line = line->number,
				    .is_version_1 = reader->is_version_1 };
	const char *digits = cut_last_field(line);

	if (*digits == '#' && !reader->is_version_1 && read_mark(&row, digits))
		digits = cut_last_field(line);

	const char *format = cut_last_field(line);
	const char *size = cut_last_field(line);

	if (!line->length || strlen(digits) != 8 || strspn(digits, "0123456789abcdefABCDEF") != 8 ||
	    parse_size(size, &row.variant.width, &row.variant.height))
		return report_at(reader->path, line->number,
				 "expected a scene, a size, a format and eight hex digits");
	if (parse_format(format, &row.variant.format))
		return report_at(reader->path, line->number, "unknown format '%.40s'", format);
	row.checksum = (uint32_t)strtoul(digits, NULL, 16);
	return checksums_add(reader->checksums, row);
}

static bool take_line(void *context, struct line *line)
{
	struct reader *reader = context;

	if (line->had_nul)
		return report_at(reader->path, line->number,
				 "NUL bytes, as after a power cut, may have replaced rows; "
				 "restore the file, or delete it and use --update");
	trim_end(line);
	if (!line->length || (reader->has_header && line->text[0] == '#'))
		return true;
	return reader->has_header ? read_row(reader, line) : read_header(reader, line);
}

bool checksums_load(struct checksums *checksums, const char *path)
{
	struct reader reader = { checksums, path, false, false };
	struct stat status;

	if (stat(path, &status))
		return errno == ENOENT || report_errno("cannot read %s", path);
	if (!S_ISREG(status.st_mode))
		return report("%s is not a plain file", path);
	if (!lines_read_file(path, CHECKSUM_MAX_ROW, take_line, &reader))
		return false;
	checksums_sort(checksums);
	for (size_t i = 1; i < checksums->count; i++) {
		const struct checksum_row *row = &checksums->items[i];

		if (!compare_rows(row - 1, row))
			return report_at(
				path, row->line,
				"the same scene, size, format and frame as in row %" PRIu64,
				row[-1].line);
	}
	return true;
}

static bool write_rows(FILE *out, const void *context)
{
	const struct checksums *checksums = context;

	fputs(HEADER VERSION "\n", out);
	for (size_t i = 0; i < checksums->count; i++) {
		const struct checksum_row *row = &checksums->items[i];

		fprintf(out, "%s\t%s\t%08" PRIx32, row->scene,
			variant_label(&row->variant, '\t').text, row->checksum);
		if (row->variant.frame)
			fprintf(out, "\t#%" PRIu32, row->variant.frame + 1);
		fputs(row->is_version_1 ? "\t" OLD_MARK "\n" : "\n", out);
	}
	return true;
}

bool checksums_save(const struct checksums *checksums, const char *path)
{
	return replace_file(path, write_rows, checksums);
}
