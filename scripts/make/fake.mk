# The fake kernel replaces open(), ioctl() and more, so only test_fake_* programs link it.
FAKE_OBJECTS := $(call objects,tests/fake)

$(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_fake_*.c)): $(FAKE_OBJECTS)

-include $(FAKE_OBJECTS:.o=.d)
