/* fbline draws lines straight into Linux video memory. This header includes the whole API. */
#ifndef FBLINE_FBLINE_H
#define FBLINE_FBLINE_H

#include <fbline/canvas.h>
#include <fbline/display.h>
#include <fbline/error.h>
#include <fbline/format.h>
#include <fbline/image.h>
#include <fbline/line.h>
#include <fbline/path.h>
#include <fbline/pen.h>
#include <fbline/shape.h>
#include <fbline/text.h>

#endif
