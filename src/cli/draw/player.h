/* Plays scenes, HP-GL plots and PNG pictures on a canvas, and shows them as they arrive. */
#ifndef FBL_CLI_DRAW_PLAYER_H
#define FBL_CLI_DRAW_PLAYER_H

#include "cli/common/screen.h"
#include "cli/draw/scene/scene.h"

enum language {
	LANGUAGE_AUTO,
	LANGUAGE_SCENE,
	LANGUAGE_HPGL,
	LANGUAGE_PNG,
};

/* Something to play: `text`, or else the file at `name`, where "-" is standard input. */
struct source {
	const char *name;
	const char *text;
	uint64_t rows_before; /* added to the row numbers of messages */
	enum language language;
	size_t page;	    /* of a plot; 0 if not given */
	bool follows;	    /* a FIFO, which is read again after each writer */
	bool must_draw;	    /* an empty scene is an error */
	bool must_be_whole; /* a plot that is cut off is an error */
	bool is_replaced;   /* by the result, so it must be a PNG of the canvas's size */
};

enum part {
	PART_WHOLE, /* the only picture */
	PART_PAGE,
	PART_FRAME, /* at `frame` */
	PART_SLEEP,
	PART_END, /* of a scene */
};

/* Is shown every picture of a source, each page of a plot too. */
struct observer {
	bool (*look)(void *context, enum part part); /* false stops the play */
	bool (*is_new_warning)(void *context, uint64_t line, const char *message); /* or NULL */
	void *context;
};

struct playback {
	struct fbl_canvas *canvas; /* with a new pen */
	struct screen *screen;	   /* the canvas's; or NULL, to draw without showing or sleeping */
	const struct observer *observer; /* or NULL */
	bool shows_latest;		 /* a frame is not shown if a later one has arrived */
	bool quiet;			 /* no warnings */
	struct scene_host host;		 /* but for its warnings, which the player reports */
	uint64_t *faults; /* or NULL; counts bad rows and pictures, which then do not end it */
};

bool is_fifo(const char *path);

/* Plays the sources in turn, with one pen, until they end or a person quits. Reports a failure. */
bool play(const struct playback *playback, const struct source *sources, size_t count);

#endif
