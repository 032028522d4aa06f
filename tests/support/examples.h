/* The drawing code of two examples, without their main functions. */
#ifndef TESTS_EXAMPLES_H
#define TESTS_EXAMPLES_H

int map_main(int argc, char **argv);
int scope_main(int argc, char **argv);

/* NOLINTBEGIN(bugprone-suspicious-include,readability-identifier-naming) */
#define main map_main
#include "../../examples/map.c"
#undef main
#define main scope_main
#include "../../examples/scope.c"
#undef main
/* NOLINTEND(bugprone-suspicious-include,readability-identifier-naming) */

#endif
