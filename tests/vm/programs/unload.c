/* Loads the library as a plug-in would, shows a picture, unloads it, and dies of SIGUSR1. */
#include <dlfcn.h>
#include <err.h>
#include <fbline/fbline.h>
#include <signal.h>

#define CALL(name) (__extension__(__typeof__(&(name))) dlsym(library, #name))

int main(int argc, char **argv)
{
	void *library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display;

	if (!library)
		errx(1, "usage: unload LIBRARY");
	config.flags = FBL_DISPLAY_CONSOLE;
	if (CALL(fbl_catch_fatal_signals)(NULL) || CALL(fbl_display_open)(&display, &config))
		errx(1, "%s", CALL(fbl_last_error)());
	dlclose(library);
	raise(SIGRTMIN + 7); /* as a return to its console would */
	raise(SIGUSR1);
	return 1;
}
