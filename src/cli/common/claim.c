#include "cli/common/claim.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/common/report.h"
#include "util/array.h"

/* A file that does not exist yet is known by its folder's inode and its name there. */
struct claim {
	dev_t device;
	ino_t inode;
	const char *new_name; /* or "" */
	const char *role;
};

static ARRAY_OF(struct claim) claims;
static bool has_conflict;

bool claims_start(void)
{
	return array_reserve(&claims, (size_t)0) || report_no_memory();
}

void claims_finish(void)
{
	free(claims.items);
}

static const char *role_of(const struct stat *file, const char *new_name)
{
	for (size_t i = 0; i < claims.count; i++)
		if (claims.items[i].inode == file->st_ino &&
		    claims.items[i].device == file->st_dev &&
		    !strcmp(claims.items[i].new_name, new_name))
			return claims.items[i].role;
	return NULL;
}

static bool add_claim(const struct stat *file, const char *new_name, const char *path,
		      const char *role)
{
	const struct claim claim = { file->st_dev, file->st_ino, new_name, role };
	const char *other = role_of(file, new_name);

	if (!other)
		return !(*new_name || S_ISREG(file->st_mode)) || array_push(&claims, claim) ||
		       report_no_memory();
	if (!strcmp(other, role))
		return true;
	has_conflict = true;
	return report("%s is both %s and %s; write to another file", path, role, other);
}

bool claim_file(const char *path, const char *role)
{
	char folder[PATH_MAX];
	struct stat file;

	if (!path || !stat(path, &file))
		return !path || add_claim(&file, "", path, role);

	const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;

	snprintf(folder, sizeof(folder), "%.*s.", (int)(name - path), path);
	return stat(folder, &file) || add_claim(&file, name, path, role);
}

bool claim_input(const char *path)
{
	struct stat file;

	if (strcmp(path, "-") != 0)
		return stat(path, &file) || add_claim(&file, "", path, ROLE_INPUT);
	return fstat(fileno(stdin), &file) || add_claim(&file, "", "<stdin>", ROLE_INPUT);
}

bool is_claimed_as(const char *path, const char *role)
{
	struct stat file;
	const char *claimed = stat(path, &file) ? NULL : role_of(&file, "");

	return claimed && !strcmp(claimed, role);
}

bool claims_conflict(void)
{
	return has_conflict;
}
