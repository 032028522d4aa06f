/* Calls return 0 or a negative errno, and leave a message that names the cause. */
#ifndef FBLINE_ERROR_H
#define FBLINE_ERROR_H

#include <fbline/types.h>

FBL_BEGIN_DECLS

/* The message of this thread's latest failure. It is valid until the thread's next failure. */
FBL_API const char *fbl_last_error(void);

/* The version of the library in use, which may be newer than FBL_VERSION. */
FBL_API const char *fbl_version(void);

FBL_END_DECLS

#endif
