/* What the parts of the scene reader share. */
#ifndef FBL_CLI_DRAW_SCENE_STATE_H
#define FBL_CLI_DRAW_SCENE_STATE_H

#include <fbline/fbline.h>

#include "cli/draw/scene/scene.h"
#include "util/array.h"

#define SCENE_BATCH 32768
#define SCENE_LONG_RUN 2048
#define SCENE_LOOKAHEAD 8

/* The bytes that were fed and are not yet used. */
struct unread {
	const char *at, *end;
	const char *plain_end; /* ends a row, and SCENE_LOOKAHEAD bytes follow it */
};

/* Thin lines that wait to be drawn together. */
struct line_queue {
	size_t count;
	bool mixed; /* whether their colours differ */
	struct fbl_segment segments[SCENE_BATCH];
	uint32_t colors[SCENE_BATCH];
};

struct transform {
	double matrix[6]; /* as for fbl_set_transform() */
	double unit;	  /* of widths and sizes under a `view`, in pixels; or 0 */
	bool is_moved;	  /* by `translate`, `scale` or `rotate` */
};

#define NO_TRANSFORM ((struct transform){ .matrix = { 1, 0, 0, 1, 0, 0 } })

/* What `save` keeps beside the canvas's own pen, and the parts of that which the reader needs. */
struct scene_pen {
	uint32_t color;
	enum fbl_mode mode;
	bool wide, broad, antialias, mono, dither;
	enum fbl_fill_rule fill_rule;
	struct transform transform;
};

struct scene {
	struct fbl_canvas *canvas;
	struct scene_host host;
	struct lines *lines;
	size_t row_limit;
	struct unread input;
	bool at_row_start;	/* in 8-bit text, with nothing buffered in `lines` */
	bool piece_ends_row;	/* at_row_start once `lines` has returned what it was fed */
	uint64_t plain_rows;	/* read by the fast path, so not counted by `lines` */
	enum scene_event event; /* of the current row; SCENE_DRAINED for none */
	struct scene_status status;

	struct scene_pen pen;
	ARRAY_OF(struct scene_pen) saved;
	bool is_blank; /* since the latest `clear`, nothing was drawn or clipped */

	/* For the warning of a colour that does not show. `probe` is NULL once there is no need. */
	struct fbl_canvas *probe;
	uint8_t probe_pixel;
	uint32_t background; /* of the latest `clear` */

	/* Scratch space, reused from row to row. */
	ARRAY_OF(char *) words;
	ARRAY_OF(double) numbers;

	struct line_queue queue;
};

/* A row's words, or those after the name. `numbers` has their values if the command takes any. */
struct arguments {
	char **words;
	double *numbers;
	size_t count;
	unsigned choice; /* for TAKES_CHOICE, the index of the word among the operands */
	bool is_fill;
};

/* The `count` of a command whose words are not a fixed list of numbers. */
enum {
	TAKES_POINTS = -1,
	TAKES_WORD = -2,
	TAKES_CHOICE = -3,
	TAKES_ANYTHING = -4,
};

struct scene_command {
	const char *name;
	const char *operands; /* for messages */
	int count;
	bool (*run)(struct scene *scene, const struct arguments *arguments);
};

/* Each ends with a row of zeros. */
extern const struct scene_command scene_settings[], scene_transforms[], scene_shapes[];

/* These warn, once in all, of drawing that a shallow format would not show. */
bool scene_open_probe(struct scene *scene);
void scene_check_color_shows(struct scene *scene, uint32_t color, bool is_fill);
void scene_check_image_shows(struct scene *scene, const struct fbl_canvas *image);

/* All of these set the error before they return false. */
bool scene_fail(struct scene *scene, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool scene_check(struct scene *scene, int library_result);
bool scene_allocated(struct scene *scene, bool succeeded);

/* Commands with files of their own. */
bool scene_draw_text(struct scene *scene, const struct arguments *arguments);
bool scene_draw_image(struct scene *scene, const struct arguments *arguments);

/* These draw the queued lines, to keep the scene's order. The second is for the pen's colour. */
bool scene_begin_drawing(struct scene *scene);
bool scene_begin_shape(struct scene *scene, bool is_fill);

/* Cuts a row into words, in place. */
bool scene_split(struct scene *scene, char *row, struct arguments *out);

/* Runs a row that has at least one word. */
bool scene_execute(struct scene *scene, const struct arguments *row);

/* At the start of a row: runs and consumes as many simple rows as come next. */
void scene_take_plain_rows(struct scene *scene);

static inline bool scene_mono_applies(const struct scene *scene)
{
	return fbl_canvas_layout(scene->canvas)->bits_per_pixel < 8;
}

static inline bool pen_keeps_fractions(const struct scene *scene)
{
	return scene->pen.wide || scene->pen.antialias;
}

/* A batch of very wide lines could delay signal handling for seconds. */
static inline bool pen_queues_lines(const struct scene *scene)
{
	return !scene->pen.broad && !scene->host.draws_singly;
}

/*
 * A batch of one colour is fastest, so a long single-colour queue is drawn when the colour changes.
 */
static inline bool queue_is_long_run(const struct line_queue *queue)
{
	return !queue->mixed && queue->count >= SCENE_LONG_RUN;
}

/* The reader draws a full queue before it reads another row. */
static inline void queue_line(struct scene *scene, struct fbl_segment segment)
{
	struct line_queue *queue = &scene->queue;

	queue->segments[queue->count] = segment;
	queue->colors[queue->count++] = scene->pen.color;
	queue->mixed |= scene->pen.color != queue->colors[0];
}

#endif
