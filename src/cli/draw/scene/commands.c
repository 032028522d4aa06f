/* Finds a row's command, checks its words and runs it. */
#include <string.h>

#include "cli/draw/scene/state.h"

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

static void run(struct scene *scene, const struct scene_command *command, const char *prefix,
		size_t name_words)
{
	struct arguments arguments = { .words = scene->words.items + name_words,
				       .count = scene->words.count - name_words,
				       .paint = name_words == 2		      ? PAINT_FILLED
						: command->takes & TAKES_FILL ? PAINT_CLOSED
									      : PAINT_OPEN };
	const size_t count = arguments.count;

	if (command->takes & TAKES_OFF && count == 1 && is_word(arguments.words[0], "off"))
		arguments.count = 0;
	else if (count < command->least || count > command->most ||
		 (command->takes & TAKES_POINTS && count % 2))
		scene_fail(scene, "%s%s takes %s, but has %zu value%s", prefix, command->name,
			   command->operands, count, count == 1 ? "" : "s");
	if (!scene_allocated(scene, array_reserve(&scene->numbers, count)))
		return;
	arguments.numbers = scene->numbers.items;
	for (size_t i = 0; command->takes & (TAKES_NUMBERS | TAKES_POINTS) && i < arguments.count;
	     i++)
		arguments.numbers[i] = read_number(scene, arguments.words[i]);
	if (command->takes & TAKES_POINTS)
		place_points(scene, arguments.numbers, count);
	if (command->takes & TAKES_CHOICE) {
		arguments.choice = read_choice(scene, arguments.words[0], command->operands);
		scene_flush(scene); /* since a choice changes the pen */
	}
	if (!scene->failed)
		command->run(scene, &arguments);
}

void scene_execute(struct scene *scene)
{
	char *const *words = scene->words.items;
	const struct scene_command *command = find_command(words[0]);
	const bool is_fill = is_word(words[0], "fill");

	scene->status.has_command |= command || is_fill || starts_like_number(words[0]);
	if (command)
		run(scene, command, "", 1);
	else if (starts_like_number(words[0]))
		run(scene, find_command("line"), "a ", 0);
	else if (!is_fill)
		scene_fail(scene, "unknown command '%.40s'", words[0]);
	else if (scene->words.count == 1 || !(command = find_command(words[1])) ||
		 !(command->takes & TAKES_FILL))
		scene_fail(scene, "fill takes rect, circle, ellipse or polygon");
	else
		run(scene, command, "fill ", 2);
}
