# The C library: `make`, then `make install [PREFIX=/usr/local] [DESTDIR=]`.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
# The Cargo profile of the hosted libraries.
PROFILE ?= release
# The Rust target of the libraries without std, such as thumbv7em-none-eabihf. Empty is this machine.
TARGET :=
# What to leave out of those: kinds, moments or both.
WITHOUT :=

BUILT := $(CARGO_TARGET_DIR)/$(PROFILE:dev=debug)
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' ffi/Cargo.toml)
# The ABI only grows, so this number stays.
ABI := 1

ifeq ($(shell uname -s),Darwin)
  SHARED := liblrgraphon.dylib
  SONAME := liblrgraphon.$(ABI).dylib
  NAMING := -Wl,-install_name,$(LIBDIR)/$(SONAME)
  SYSTEM_LIBS := -lm
else
  SHARED := liblrgraphon.so
  SONAME := liblrgraphon.so.$(ABI)
  NAMING := -Wl,-soname,$(SONAME)
  SYSTEM_LIBS := -lpthread -ldl -lm
endif

# Copies, because any other `cargo build` would replace Cargo's own with one that has no soname.
LIB := $(BUILT)/c
CBINDGEN := cbindgen --quiet --config ffi/cbindgen.toml ffi/src/lib.rs

.PHONY: build freestanding small header check-header install uninstall

build:
	$(CARGO) rustc --locked -p lrgraphon-ffi --profile $(PROFILE) --crate-type staticlib,cdylib \
	  -- -C link-arg=$(NAMING)
	mkdir -p "$(LIB)"
	cp "$(BUILT)/liblrgraphon.a" "$(LIB)/"
	install -m 755 "$(BUILT)/$(SHARED)" "$(LIB)/$(SONAME)"
	ln -sf $(SONAME) "$(LIB)/$(SHARED)"

$(LIB)/liblrgraphon.a:
	$(MAKE) build

# Without std, threads or an allocator, and optimised for speed or for size:
# $(CARGO_TARGET_DIR)/$(TARGET)/$@/liblrgraphon.a.
freestanding small:
	$(CARGO) rustc --locked -p lrgraphon-ffi --profile $@ --no-default-features \
	  --crate-type staticlib $(if $(TARGET),--target $(TARGET)) $(WITHOUT:%=--features without-%)

header:
	$(CBINDGEN) --output include/lrgraphon.h

check-header:
	$(CBINDGEN) | diff -u include/lrgraphon.h -

# Builds only if nothing is built yet, so that `sudo make install` needs no Cargo.
install: $(LIB)/liblrgraphon.a
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 include/lrgraphon.h "$(DESTDIR)$(INCLUDEDIR)/"
	install -m 644 "$(LIB)/liblrgraphon.a" "$(DESTDIR)$(LIBDIR)/"
	install -m 755 "$(LIB)/$(SONAME)" "$(DESTDIR)$(LIBDIR)/"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(SHARED)"
	sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	  -e 's|@VERSION@|$(VERSION)|; s|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
	  ffi/lrgraphon.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/lrgraphon.pc"

uninstall:
	rm -f "$(DESTDIR)$(INCLUDEDIR)/lrgraphon.h" "$(DESTDIR)$(LIBDIR)/pkgconfig/lrgraphon.pc" \
	  $(foreach file,liblrgraphon.a $(SONAME) $(SHARED),"$(DESTDIR)$(LIBDIR)/$(file)")
