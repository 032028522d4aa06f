#include "cli/test/scan.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/escape.h"
#include "cli/test/array.h"

static const char *slash_after(const char *folder)
{
	return *folder && folder[strlen(folder) - 1] == '/' ? "" : "/";
}

char *join_path(const char *folder, const char *name)
{
	char *path;

	if (asprintf(&path, "%s%s%s", folder, slash_after(folder), name) >= 0)
		return path;
	report_no_memory();
	return NULL;
}

static bool has_scene_suffix(const char *path)
{
	static const char *const suffixes[] = { ".fbl", ".hpgl", ".hpg", ".hgl",
						".hp",	".plt",	 ".pcl" };
	const char *suffix = strrchr(path, '.');

	for (size_t i = 0; suffix && i < sizeof(suffixes) / sizeof(*suffixes); i++)
		if (!strcasecmp(suffix, suffixes[i]))
			return true;
	return false;
}

/* '#' starts a comment in the checksum file and a directive in TAP. */
static char *escape_name(const char *name)
{
	char *escaped = NULL;
	size_t size;
	FILE *out = open_memstream(&escaped, &size);

	if (!out)
		return NULL;
	print_field(out, name, "\\#");

	const bool failed = ferror(out);

	if (!fclose(out) && !failed)
		return escaped;
	free(escaped);
	return NULL;
}

static bool add_file(struct scene_files *files, const char *path, size_t prefix)
{
	struct scene_file *items = array_grow(files->items, files->count, sizeof(*items));

	if (!items)
		return false;
	files->items = items;

	struct scene_file *file = &items[files->count++];

	*file = (struct scene_file){ strdup(path), escape_name(path + prefix) };
	return (file->path && file->name) || report_no_memory();
}

static bool scan_folder(struct scene_files *files, const char *folder, size_t prefix);

/* Links to files are followed; links to folders are not, as they may loop. */
static bool scan_entry(struct scene_files *files, const char *path, size_t prefix)
{
	struct stat status;

	if (lstat(path, &status))
		return report_errno("cannot read %s", path);
	if (S_ISDIR(status.st_mode))
		return scan_folder(files, path, prefix);
	if (!has_scene_suffix(path))
		return true;
	if (stat(path, &status))
		return report_errno("cannot read %s", path);
	return !S_ISREG(status.st_mode) || add_file(files, path, prefix);
}

static bool scan_folder(struct scene_files *files, const char *folder, size_t prefix)
{
	DIR *dir = opendir(folder);
	bool scanned = true;

	if (!dir)
		return report_errno("cannot read the folder %s", folder);
	while (scanned) {
		errno = 0;

		const struct dirent *entry = readdir(dir);

		if (!entry) {
			scanned = !errno || report_errno("cannot read the folder %s", folder);
			break;
		}
		if (entry->d_name[0] == '.')
			continue;

		char *path = join_path(folder, entry->d_name);

		scanned = path && scan_entry(files, path, prefix);
		free(path);
	}
	closedir(dir);
	return scanned;
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(((const struct scene_file *)a)->name, ((const struct scene_file *)b)->name);
}

bool scene_files_find(struct scene_files *files, const char *folder)
{
	if (!scan_folder(files, folder, strlen(folder) + strlen(slash_after(folder))))
		return false;
	if (!files->count)
		return report("no scenes in %s: their names end in .fbl, .hpgl or .plt", folder);
	qsort(files->items, files->count, sizeof(*files->items), compare_names);
	return true;
}

void scene_files_finish(struct scene_files *files)
{
	for (size_t i = 0; i < files->count; i++) {
		free(files->items[i].path);
		free(files->items[i].name);
	}
	free(files->items);
}
