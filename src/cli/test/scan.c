/* Finding the files to test in a folder and below it, and their pictures. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/common/claim.h"
#include "cli/common/escape.h"
#include "cli/common/report.h"
#include "cli/test/folder.h"

/* Cuts off what follows the last dot, and returns it. */
static const char *cut_suffix(char *name)
{
	char *dot = strrchr(name, '.');

	if (!dot)
		return "";
	*dot = '\0';
	return dot + 1;
}

/* SCENE.SIZE.FORMAT[.FRAME][.diff].png, where the scene may be a picture too. */
static bool is_reference_or_difference(const char *path)
{
	char name[PATH_MAX];
	int32_t width, height;

	snprintf(name, sizeof(name), "%.*s", PATH_MAX - 1, path);
	if (strcmp(cut_suffix(name), "png") != 0)
		return false;

	const char *format = cut_suffix(name);

	if (!strcmp(format, "diff"))
		format = cut_suffix(name);
	if (*format && !format[strspn(format, "0123456789")])
		format = cut_suffix(name);
	return fbl_format_from_name(format) && !parse_size(cut_suffix(name), &width, &height) &&
	       kind_of(name) != KIND_OTHER;
}

/* '#' starts a comment in the checksum file and a directive in TAP. */
static char *escape_name(const char *name)
{
	char escaped[4 * PATH_MAX] = "";
	FILE *out = fmemopen(escaped, sizeof(escaped), "w");

	if (out)
		print_field(out, name, "\\#");
	return out && !fclose(out) ? strdup(escaped) : NULL;
}

static bool add_file(struct found_files *files, const char *path, const char *role)
{
	const char *name = path + strlen(suite.folder);

	if (!array_push(files, (struct found_file){ 0 }))
		return report_no_memory();

	struct found_file *file = array_last(files);

	*file = (struct found_file){ strdup(path), escape_name(name + (*name == '/')) };
	return file->path && file->name ? claim_file(file->path, role) : report_no_memory();
}

static bool scan_entries(struct folder *folder, char *path);

/* Links to files are followed; links to folders are not, as they may loop. */
static bool scan_entry(struct folder *folder, char *path)
{
	const bool is_picture = is_reference_or_difference(path);
	const enum file_kind kind = kind_of(path);
	struct stat status;

	if (lstat(path, &status))
		return report_errno("cannot read %s", path);
	if (S_ISDIR(status.st_mode))
		return scan_entries(folder, path);
	if (!is_picture && (kind == KIND_OTHER || (kind == KIND_PICTURE) != suite.pictures))
		return true;
	if (S_ISLNK(status.st_mode) && stat(path, &status))
		return (errno == ENOENT && is_picture) || report_errno("cannot read %s", path);
	if (!S_ISREG(status.st_mode))
		return true;
	return is_picture ? add_file(&folder->pictures, path, ROLE_RECORD)
			  : add_file(&folder->tested, path, ROLE_INPUT);
}

/* Each entry's name is appended to `path` in turn. */
static bool scan_entries(struct folder *folder, char *path)
{
	struct dirent **entries = NULL;
	const int count = scandir(path, &entries, NULL, NULL);
	bool scanned = count >= 0 || report_errno("cannot read the folder %s", path);
	size_t length = strlen(path);

	if (scanned && path[length - 1] != '/')
		path[length++] = '/';
	for (int i = 0; i < count; i++) {
		snprintf(path + length, NAME_MAX + 1, "%s", entries[i]->d_name);
		scanned = scanned && (entries[i]->d_name[0] == '.' || scan_entry(folder, path));
		free(entries[i]);
	}
	free(entries);
	return scanned;
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(((const struct found_file *)a)->name, ((const struct found_file *)b)->name);
}

bool folder_scan(struct folder *folder)
{
	char path[PATH_MAX + NAME_MAX + 2] =
		""; /* one that is too long still fits, and is refused */

	APPEND(path, "%s", suite.folder);
	if (!scan_entries(folder, path))
		return false;
	array_sort(&folder->tested, compare_names);
	array_sort(&folder->pictures, compare_names);
	return folder->tested.count ||
	       report(suite.pictures ? "no pictures in %s: their names end in .png or .ppm"
				     : "no scenes in %s: their names end in .fbl, .hpgl or .plt; "
				       "--pictures tests PNG and PPM files",
		      suite.folder);
}

const char *find_path(const struct found_files *files, const char *name)
{
	const struct found_file key = { .name = (char *)name };
	const struct found_file *file = array_search(files, &key, compare_names);

	return file ? file->path : NULL;
}

static void free_files(struct found_files *files)
{
	for (size_t i = 0; i < files->count; i++) {
		free(files->items[i].path);
		free(files->items[i].name);
	}
	free(files->items);
}

void folder_finish(struct folder *folder)
{
	free_files(&folder->tested);
	free_files(&folder->pictures);
	checksums_finish(&folder->recorded);
	checksums_finish(&folder->updated);
}
