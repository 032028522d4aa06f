#include "cli/test/scan.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/common/claim.h"
#include "cli/common/escape.h"
#include "cli/common/report.h"
#include "cli/common/shared_options.h"

struct scan {
	struct scene_files *files;
	bool (*wants)(const char *path);
	const char *role;
	size_t prefix; /* the length of the top folder's part of a path */
};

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

bool has_picture_suffix(const char *name)
{
	const char *suffix = strrchr(name, '.');

	return suffix && (!strcasecmp(suffix, ".png") || !strcasecmp(suffix, ".ppm"));
}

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

	snprintf(name, sizeof(name), "%s", path);
	if (strcmp(cut_suffix(name), "png") != 0)
		return false;

	const char *format = cut_suffix(name);

	if (!strcmp(format, "diff"))
		format = cut_suffix(name);
	if (*format && !format[strspn(format, "0123456789")])
		format = cut_suffix(name);
	return fbl_format_from_name(format) && !parse_size(cut_suffix(name), &width, &height) &&
	       (has_scene_suffix(name) || has_picture_suffix(name));
}

static bool is_output(const char *path)
{
	return has_picture_suffix(path) && !is_reference_or_difference(path);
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
	if (!array_push(files, (struct scene_file){ 0 }))
		return report_no_memory();

	struct scene_file *file = array_last(files);

	*file = (struct scene_file){ strdup(path), escape_name(path + prefix) };
	return (file->path && file->name) || report_no_memory();
}

static bool scan_folder(const struct scan *scan, const char *folder);

/* Links to files are followed; links to folders are not, as they may loop. */
static bool scan_entry(const struct scan *scan, const char *path)
{
	struct stat status;

	if (lstat(path, &status))
		return report_errno("cannot read %s", path);
	if (S_ISDIR(status.st_mode))
		return scan_folder(scan, path);
	if (!scan->wants(path))
		return true;
	if (S_ISLNK(status.st_mode) && stat(path, &status))
		return (errno == ENOENT && is_reference_or_difference(path)) ||
		       report_errno("cannot read %s", path);
	return !S_ISREG(status.st_mode) ||
	       (claim_file(path, scan->role) && add_file(scan->files, path, scan->prefix));
}

static bool scan_folder(const struct scan *scan, const char *folder)
{
	struct dirent **entries = NULL;
	const int count = scandir(folder, &entries, NULL, NULL);
	bool scanned = count >= 0 || report_errno("cannot read the folder %s", folder);

	for (int i = 0; i < count; i++) {
		if (scanned && entries[i]->d_name[0] != '.') {
			char *path = join_path(folder, entries[i]->d_name);

			scanned = path && scan_entry(scan, path);
			free(path);
		}
		free(entries[i]);
	}
	free(entries);
	return scanned;
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(((const struct scene_file *)a)->name, ((const struct scene_file *)b)->name);
}

static bool find(struct scene_files *files, const char *folder, bool (*wants)(const char *path),
		 const char *role)
{
	const struct scan scan = { files, wants, role,
				   strlen(folder) + strlen(slash_after(folder)) };

	if (!scan_folder(&scan, folder))
		return false;
	if (files->count)
		qsort(files->items, files->count, sizeof(*files->items), compare_names);
	return true;
}

bool scene_files_find(struct scene_files *files, const char *folder)
{
	return find(files, folder, has_scene_suffix, ROLE_INPUT) &&
	       (files->count || report("no scenes in %s: their names end in .fbl, .hpgl or .plt; "
				       "--pictures tests PNG and PPM files",
				       folder));
}

bool scene_files_find_outputs(struct scene_files *files, const char *folder)
{
	return find(files, folder, is_output, ROLE_INPUT) &&
	       (files->count ||
		report("no pictures in %s: their names end in .png or .ppm", folder));
}

bool scene_files_find_pictures(struct scene_files *files, const char *folder, const char *role)
{
	return find(files, folder, is_reference_or_difference, role);
}

const struct scene_file *scene_files_lookup(const struct scene_files *files, const char *name)
{
	const struct scene_file key = { .name = (char *)name };

	if (!files->count)
		return NULL;
	return bsearch(&key, files->items, files->count, sizeof(key), compare_names);
}

void scene_files_finish(struct scene_files *files)
{
	for (size_t i = 0; i < files->count; i++) {
		free(files->items[i].path);
		free(files->items[i].name);
	}
	free(files->items);
}
