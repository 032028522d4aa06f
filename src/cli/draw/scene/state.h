/*
 * What the parts of the scene reader share. A row's first failure is remembered, and whatever fails
 * returns a harmless value. So a command reads all its words, and checks once before it acts.
 */
#ifndef FBL_CLI_DRAW_SCENE_STATE_H
#define FBL_CLI_DRAW_SCENE_STATE_H

#include <fbline/fbline.h>

#include "cli/common/lines.h"
#include "cli/common/options.h"
#include "cli/draw/scene/scene.h"
#include "util/array.h"

#define SCENE_BATCH 32768
#define SCENE_LONG_RUN 2048
#define NEGATIVE_SIDE "a width or height cannot be negative"

/* Thin lines that wait to be drawn together. */
struct line_queue {
	size_t count;
	bool mixed; /* whether their colours differ */
	struct fbl_segment segments[SCENE_BATCH];
	uint32_t colors[SCENE_BATCH];
};

struct transform {
	double matrix[6]; /* as for fbl_set_transform() */
	double unit;	  /* of widths and sizes, in pixels */
	bool is_view;
	bool is_moved; /* by `translate`, `scale` or `rotate` */
};

#define NO_TRANSFORM ((struct transform){ .matrix = { 1, 0, 0, 1, 0, 0 }, .unit = 1 })

/* What `save` keeps beside the canvas's own pen, and the parts of that which the reader needs. */
struct scene_pen {
	uint32_t color;
	enum fbl_mode mode;
	enum fbl_antialias antialias;
	bool wide, broad, mono, dither;
	enum fbl_fill_rule fill_rule;
	struct transform transform;
};

struct scene {
	struct fbl_canvas *canvas;
	struct scene_host host;
	struct lines *lines;
	uint64_t plain_rows;	/* read by the fast path, so not counted by `lines` */
	enum scene_event event; /* of the current row; SCENE_DRAINED for none */
	bool failed;		/* in the current row */
	struct scene_status status;

	struct scene_pen pen;
	struct scene_pen saved[FBL_MAX_SAVES];
	size_t saved_count;
	bool is_blank;	      /* since the latest `clear`, nothing was drawn or clipped */
	bool checks_contrast; /* in a shallow format, until it has warned */
	uint32_t background;  /* of the latest `clear` */

	/* Scratch space, reused from row to row. */
	ARRAY_OF(char *) words;
	ARRAY_OF(double) numbers;

	struct line_queue queue;
};

enum paint {
	PAINT_OPEN,
	PAINT_CLOSED,
	PAINT_FILLED,
};

/* The words after a command's name. */
struct arguments {
	char **words;
	size_t count;
	double *numbers; /* for TAKES_NUMBERS */
	unsigned choice; /* for TAKES_CHOICE, the index of the word among the operands */
	enum paint paint;
};

enum {
	TAKES_NUMBERS = 1 << 0,
	TAKES_POINTS = 1 << 1, /* numbers in pairs, which the command gets as pixels */
	TAKES_CHOICE = 1 << 2,
	TAKES_OFF = 1 << 3,  /* or the word `off`, which counts as no words */
	TAKES_FILL = 1 << 4, /* it is a closed shape, which `fill` may precede */
};

struct scene_command {
	const char *name;
	const char *operands; /* for messages */
	size_t least, most;   /* words */
	unsigned takes;
	void (*run)(struct scene *scene, const struct arguments *arguments);
};

/* Each ends with a row of zeros. */
extern const struct scene_command scene_settings[], scene_transforms[], scene_shapes[];

/* contrast.c. These warn, once in all, of drawing that a shallow format would not show. */
void scene_check_color_shows(struct scene *scene, uint32_t color, bool is_fill);
void scene_check_image_shows(struct scene *scene, const struct fbl_canvas *image);

/* state.c. These return false if the row has failed, now or before. */
bool scene_fail(struct scene *scene, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool scene_check(struct scene *scene, int library_result);
bool scene_allocated(struct scene *scene, bool succeeded);

/* As scene_flush(), which keeps the scene's order. The second is for the pen's colour. */
bool scene_begin_drawing(struct scene *scene);
bool scene_begin_shape(struct scene *scene, bool is_fill);

/* values.c. `what` names the value in a message, and `choices` is a list such as "copy|xor". */
bool starts_like_number(const char *word);
double read_number(struct scene *scene, const char *word);
double read_between(struct scene *scene, const char *word, const char *what, double least,
		    double most);
unsigned read_choice(struct scene *scene, const char *word, const char *choices);
uint32_t read_color(struct scene *scene, const char *word);

/* rgb, rgba, rrggbb or rrggbbaa. It reads no further than the first byte that is no digit. */
bool parse_hex_color(const char *digits, size_t length, uint32_t *argb);

int32_t to_pixel(struct scene *scene, double number);
int32_t to_fixed(struct scene *scene, double number);
struct fbl_rect to_rect(struct scene *scene, const double numbers[4]);

/* transform.c. Turns `count` numbers, pairs of x and y, into pixels. */
void place_points(struct scene *scene, double *numbers, size_t count);

/* The same for x, y, width and height. Returns false, and leaves them, if the sides would slant. */
bool place_rect(const struct transform *transform, double numbers[4]);

/* A coordinate that a zoom has taken far out of sight comes back to what int32_t holds. */
double within_reach(const struct transform *transform, double pixels);

/* In pixels. A view does not shrink a size to nothing. */
int32_t view_size(struct scene *scene, double size);

/* text.c and image.c. The first reads X and Y, and any of `settings` from the fourth word on. */
struct fbl_point read_placement(struct scene *scene, const struct arguments *arguments,
				size_t x_word, const char *settings, struct fbl_text_style *style);
void scene_draw_text(struct scene *scene, const struct arguments *arguments);
void scene_draw_image(struct scene *scene, const struct arguments *arguments);

/* words.c. Cuts a row into scene->words, in place. */
void scene_split(struct scene *scene, char *row);

/* commands.c. Runs the row, which has at least one word. */
void scene_execute(struct scene *scene);

/* plain.c. Runs and consumes as many simple rows as come next. */
void scene_take_plain_rows(struct scene *scene);

/* Whether two words are the same in any case. `name` is in lower case. */
static inline bool is_word(const char *word, const char *name)
{
	for (; *name; word++, name++)
		if (*word != *name && (*word < 'A' || *word > 'Z' || *word - 'A' + 'a' != *name))
			return false;
	return !*word;
}

/* floor(value + 0.5), without rounding error in the sum. Fails if it does not fit an int32_t. */
static inline bool round_to_int32(double value, int32_t *out)
{
	if (!(value >= INT32_MIN - 0.5 && value < INT32_MAX + 0.5))
		return false;

	const int32_t whole = (int32_t)value;
	const double rest = value - whole;

	*out = whole + (rest >= 0.5) - (rest < -0.5);
	return true;
}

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
