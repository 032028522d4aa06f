#include "cli/common/claim.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/common/report.h"
#include "util/array.h"

struct claim {
	dev_t device;
	ino_t inode;
	const char *role;
};

static ARRAY_OF(struct claim) claims;
static bool has_conflict;

static const char *role_of(const struct stat *file)
{
	for (size_t i = 0; i < claims.count; i++)
		if (claims.items[i].inode == file->st_ino && claims.items[i].device == file->st_dev)
			return claims.items[i].role;
	return NULL;
}

static bool add_claim(const struct stat *file, const char *name, const char *role)
{
	const struct claim claim = { file->st_dev, file->st_ino, role };
	const char *other = role_of(file);

	if (!other)
		return !S_ISREG(file->st_mode) || array_push(&claims, claim) || report_no_memory();
	if (!strcmp(other, role))
		return true;
	has_conflict = true;
	return report("%s is both %s and %s; write to another file", name, role, other);
}

bool claim_file(const char *path, const char *role)
{
	struct stat file;

	return !path || stat(path, &file) || add_claim(&file, path, role);
}

bool claim_input(const char *path)
{
	struct stat file;

	if (strcmp(path, "-") != 0)
		return claim_file(path, ROLE_INPUT);
	return fstat(fileno(stdin), &file) || add_claim(&file, "<stdin>", ROLE_INPUT);
}

bool is_claimed_as(const char *path, const char *role)
{
	struct stat file;
	const char *claimed = stat(path, &file) ? NULL : role_of(&file);

	return claimed && !strcmp(claimed, role);
}

bool claims_conflict(void)
{
	return has_conflict;
}

void claims_release(void)
{
	free(claims.items);
}
