/* A scene gives the same picture, or the same error, whole and in pieces of any size. */
#include <fbline/fbline.h>
#include <string.h>

#include "cli/draw/scene/picture.h"
#include "cli/draw/scene/scene.h"
#include "fuzz/fuzz.h"

struct outcome {
	bool played;
	uint64_t row;
	uint32_t checksum;
	char error[256];
};

static bool drain(struct scene *scene)
{
	enum scene_event event;

	while ((event = scene_run(scene)) != SCENE_DRAINED) {
		if (event == SCENE_FAILED)
			return false;
		require(event != SCENE_SLEEP || scene_status(scene)->sleep_ms >= 0);
	}
	return true;
}

/* Each piece has memory of its own, so that reading past it shows. */
static bool feed(struct scene *scene, const uint8_t *data, size_t size, size_t piece)
{
	bool played = true;

	for (size_t at = 0; played && at < size; at += piece) {
		const size_t count = size - at < piece ? size - at : piece;
		void *copy = memcpy(malloc(count), data + at, count);

		scene_feed(scene, copy, count);
		played = drain(scene);
		free(copy);
	}
	if (played)
		scene_end(scene);
	return played && drain(scene);
}

static void warn(void *context, const char *message)
{
	(void)context;
	require(message[0]);
}

static struct outcome play(const uint8_t *data, size_t size, size_t piece)
{
	struct fbl_canvas *canvas;
	struct picture logo = { 0 };
	struct outcome outcome = { 0 };

	require(!fbl_canvas_create(&canvas, 61, 47,
				   size % 4 ? FBL_FORMAT_XRGB8888 : FBL_FORMAT_R2));
	require(bitmap_init(&logo.whole, 7, 3, "logo") &&
		!fbl_clear(logo.whole.canvas, 0x80ff4000));

	struct scene *scene = scene_create(
		canvas, &(struct scene_host){ .images = &(struct scene_image){ "logo", logo },
					      .image_count = 1,
					      .warn = warn });

	require(scene && scene_begin(scene));
	outcome.played = feed(scene, data, size, piece) && scene_flush(scene);
	if (outcome.played) {
		require(!fbl_checksum(canvas, &outcome.checksum));
	} else {
		outcome.row = scene_status(scene)->row;
		strncpy(outcome.error, scene_status(scene)->error, sizeof(outcome.error) - 1);
		require(outcome.row >= 1 && outcome.row <= size && outcome.error[0]);
	}
	scene_destroy(scene);
	picture_finish(&logo);
	fbl_canvas_destroy(canvas);
	return outcome;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const struct outcome whole = play(data, size, size);
	const struct outcome pieces = play(data, size, 1 + size % 13);

	scene_recognise((const char *)data, size);
	require(whole.played == pieces.played && whole.checksum == pieces.checksum);
	require(whole.row == pieces.row && !strcmp(whole.error, pieces.error));
	return 0;
}
