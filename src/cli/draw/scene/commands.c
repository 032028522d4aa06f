/* Finds a row's command, checks its words and runs it. */
#include <string.h>

#include "cli/draw/scene/values.h"

#define FILLS "rect|circle|ellipse|polygon"

static const struct scene_command *find_command(const char *name)
{
	static const struct scene_command *const tables[] = { scene_shapes, scene_settings,
							      scene_transforms };

	for (size_t i = 0; i < sizeof(tables) / sizeof(tables[0]); i++)
		for (const struct scene_command *command = tables[i]; command->name; command++)
			if (is_word(name, command->name))
				return command;
	return NULL;
}

bool scene_recognise(const char *head, size_t size)
{
	char start[64] = "";

	memcpy(start, head, size < sizeof(start) ? size : sizeof(start) - 1);

	char *name = start + strspn(start, "\xef\xbb\xbf \t\r\n");
	char *end = strpbrk(name, " \t\r\n,;#");

	if (end)
		*end = '\0';
	return end && (find_command(name) || is_word(name, "fill"));
}

static bool add_numbers(struct scene *scene, struct arguments *arguments)
{
	if (!scene_allocated(scene, array_reserve(&scene->numbers, arguments->count)))
		return false;
	arguments->numbers = scene->numbers.items;
	return read_numbers(scene, arguments->words, arguments->count, arguments->numbers);
}

static bool count_fits(const struct scene_command *command, size_t count)
{
	switch (command->count) {
	case TAKES_POINTS:
		return count && count % 2 == 0;
	case TAKES_WORD:
	case TAKES_CHOICE:
		return count == 1;
	case TAKES_ANYTHING:
		return true;
	default:
		return count == (size_t)command->count;
	}
}

static bool run(struct scene *scene, const struct scene_command *command, const char *prefix,
		const struct arguments *row, size_t name_words)
{
	struct arguments arguments = { .words = row->words + name_words,
				       .count = row->count - name_words,
				       .is_fill = name_words == 2 };

	scene->status.has_command = true;
	if (!count_fits(command, arguments.count))
		return scene_fail(scene, "%s%s takes %s, but has %zu value%s", prefix,
				  command->name, command->operands, arguments.count,
				  arguments.count == 1 ? "" : "s");
	if (command->count >= TAKES_POINTS && !add_numbers(scene, &arguments))
		return false;
	/* A choice changes the pen, so the queued lines go first. */
	if (command->count == TAKES_CHOICE &&
	    !(read_choice(scene, arguments.words[0], command->operands, &arguments.choice) &&
	      scene_flush(scene)))
		return false;
	return command->run(scene, &arguments);
}

bool scene_execute(struct scene *scene, const struct arguments *row)
{
	const char *name = row->words[0];
	const struct scene_command *command = find_command(name);
	unsigned shape;

	if (command)
		return run(scene, command, "", row, 1);
	if (is_word(name, "fill")) {
		scene->status.has_command = true;
		return row->count > 1 && read_choice(scene, row->words[1], FILLS, &shape)
			       ? run(scene, find_command(row->words[1]), "fill ", row, 2)
			       : scene_fail(scene, "fill takes rect, circle, ellipse or polygon");
	}
	if (starts_like_number(name))
		return run(scene, find_command("line"), "a ", row, 0);
	return scene_fail(scene, "unknown command '%.40s'", name);
}
