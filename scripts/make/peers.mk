# SDL2, X.org, OpenCV and libgd, for comparing pixels and speed. The product links none of them.
# A program that uses tests/peers/peer.h links $(PEER_OBJECTS) and $(PEER_LIBS).
PEER_OBJECTS := $(filter-out %/test_same_pixels.o,$(call objects,tests/peers)) \
	$(BUILD)/tests/peers/opencv.o
PEER_PACKAGES := sdl2 gdlib x11 xext
# Debian has opencv4.pc only in the package that pulls in all of OpenCV.
OPENCV_CPPFLAGS ?= -isystem /usr/include/opencv4
OPENCV_LIBS ?= -lopencv_imgproc -lopencv_core
PEER_CPPFLAGS = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PEER_PACKAGES)))
PEER_LIBS = $(shell $(PKG_CONFIG) --libs $(PEER_PACKAGES)) $(OPENCV_LIBS) -lstdc++
COMPILE_CXX = $(CXX) -std=c++17 -Iinclude $(CPPFLAGS) -O2 -fPIC $(CXXFLAGS) -MMD -MP \
	-Wall -Wextra $(if $(WERROR),-Werror)

$(filter-out %/opencv.o,$(PEER_OBJECTS)): $(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) $(PEER_CPPFLAGS) $(WARNINGS) -c $< -o $@

$(BUILD)/tests/peers/%.o: tests/peers/%.cpp
	@mkdir -p $(@D)
	$(COMPILE_CXX) $(OPENCV_CPPFLAGS) -c $< -o $@

PEER_TEST := $(BUILD)/tests/peers/test_same_pixels

$(PEER_TEST): $(PEER_TEST).o $(PEER_OBJECTS) $(BUILD)/libfbline.a
	$(LINK) $^ $(PEER_LIBS) $(LIB_LIBS) $(shell $(PKG_CONFIG) --libs cmocka) -o $@

.PHONY: test-peers
test-peers: $(PEER_TEST)
	$(PYTHON) tests/run.py $^

-include $(PEER_OBJECTS:.o=.d) $(PEER_TEST).d

# The program that scripts/compare runs. The textbook loop and AGG are built for this very CPU.
COMPARE := $(BUILD)/tests/compare/compare
COMPARE_OBJECTS := $(patsubst %,$(BUILD)/%.o,$(basename $(wildcard tests/compare/*.c \
	tests/compare/painters/*.c tests/compare/painters/*.cpp)))
PAINTER_PACKAGES := cairo libagg freetype2 pixman-1 Qt5Gui
PAINTER_CPPFLAGS = $(patsubst -I%,-isystem %,$(call package_flags,--cflags,$(PAINTER_PACKAGES)))
PAINTER_LIBS = -laggfontfreetype_pic $(call package_flags,--libs,$(PAINTER_PACKAGES))

$(BUILD)/tests/compare/textbook.o $(BUILD)/tests/compare/painters/agg.o: \
	CPU_FLAGS = -O3 -march=native

$(BUILD)/tests/compare/%.o: tests/compare/%.c
	@mkdir -p $(@D)
	$(COMPILE) $(PAINTER_CPPFLAGS) $(WARNINGS) $(CPU_FLAGS) -c $< -o $@

$(BUILD)/tests/compare/%.o: tests/compare/%.cpp
	@mkdir -p $(@D)
	$(COMPILE_CXX) -Isrc $(PAINTER_CPPFLAGS) $(CPU_FLAGS) -c $< -o $@

$(COMPARE): $(COMPARE_OBJECTS) $(PEER_OBJECTS) $(BUILD)/libtest.a $(BUILD)/libfbline.a
	$(LINK) $^ $(PAINTER_LIBS) $(PEER_LIBS) $(CLI_LIBS) -o $@

-include $(COMPARE_OBJECTS:.o=.d)
