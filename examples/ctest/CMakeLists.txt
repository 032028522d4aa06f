# Picture tests for a C project. `draw_pictures` writes files, and `fbline test` checks them.
cmake_minimum_required(VERSION 3.20)
project(dial C)
find_package(fbline 1.0 REQUIRED)

add_executable(draw_pictures draw_pictures.c)
target_link_libraries(draw_pictures fbline::fbline)

# Keep this folder in version control, and ignore its *.ppm and *.diff.png.
set(pictures "${CMAKE_CURRENT_SOURCE_DIR}/pictures")
# Old files go first, or a picture that is no longer drawn would still pass.
set(draw sh -c "rm -f *.ppm && \"$0\"" $<TARGET_FILE:draw_pictures>)

enable_testing()
add_test(NAME draw COMMAND ${draw} WORKING_DIRECTORY "${pictures}")
add_test(NAME pictures COMMAND fbline::command test "${pictures}" --pictures)
set_tests_properties(draw PROPERTIES FIXTURES_SETUP drawn)
set_tests_properties(pictures PROPERTIES FIXTURES_REQUIRED drawn)

add_custom_target(update-pictures
  COMMAND ${draw}
  COMMAND fbline::command test "${pictures}" --pictures --update --images
  WORKING_DIRECTORY "${pictures}"
  VERBATIM)
