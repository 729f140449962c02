# `make` needs only a C compiler. `make help` lists every task.

BUILD ?= build
GENERATED ?= generated
SPEC ?= spec
PREFIX ?= /usr/local
LIBDIR ?= lib
BASE ?= main
FORMAT ?= text
CFLAGS ?= -O2
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

VERSION := $(shell sed -n 's/^\#define NAVTAB_VERSION "\(.*\)"/\1/p' generated/navtab_codecs.h)
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wdouble-promotion -Wcast-align
INCLUDES = $(patsubst %/,-I%,$(sort $(dir $(wildcard runtime/*/*.h tools/navtab/*/*.h)))) -I$(GENERATED)
C_OPTIONS = -std=c99 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 $(WARNINGS) $(INCLUDES)
GEN := generator/navtab-gen
NEED := sh .ci/install-packages
AGAIN = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

FREESTANDING := $(filter-out runtime/posix/%,$(wildcard runtime/*/*.c $(GENERATED)/*.c))
LIBRARY := $(FREESTANDING) $(wildcard runtime/posix/*.c)
TOOL := $(wildcard tools/navtab/*/*.c)
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

ifneq ($(filter deps generate clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
.DELETE_ON_ERROR:
.PHONY: all help deps demo generate check-generated review install uninstall dist clean FORCE

all: $(BUILD)/navtab ## Build the library and the navtab command

help: ## List these tasks
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile tests/*.mk | awk -F'\t' '{printf "  %-17s %s\n", $$1, $$2}'

deps: ## Install the Debian packages that demo, generate and test need
	@$(NEED) gcc libc6-dev git pkg-config lua5.4 lua-yaml lua-argparse lua-filesystem lua-dkjson \
	    check lua-busted python3-jsonschema

demo: generate ## Regenerate, build, and convert a synthetic flight
	+@$(AGAIN) -s all
	$(BUILD)/navtab convert --format track --fields GSP,GTK tests/samples/synthetic-flight.nmea

generate: ## Write generated/ and the editor schemas from spec/
	$(GEN) generate --spec $(SPEC) --out $(GENERATED)
	@$(GEN) schema --out $(SPEC)/schemas

check-generated: ## Fail if generated/ is out of date
	$(GEN) generate --spec $(SPEC) --out $(GENERATED) --check

review: ## Say what SPEC=spec changes since it left BASE=main; FORMAT=text, markdown or json
	@$(GEN) diff --format $(FORMAT) --merge-base '$(BASE)' '$(SPEC)'

# So that the library can be linked into a shared object.
$(call objects,$(LIBRARY)): C_OPTIONS += -fPIC -fno-semantic-interposition

# What was compiled against other generated headers is out of date, however new it is.
$(BUILD)/generated-from: FORCE
	@mkdir -p $(@D)
	@echo '$(GENERATED)' | cmp -s - $@ || echo '$(GENERATED)' > $@

$(BUILD)/obj/%.o: %.c $(BUILD)/generated-from
	@mkdir -p $(@D)
	$(CC) $(C_OPTIONS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libnavtab.a: $(call objects,$(LIBRARY))
	@rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/navtab: $(call objects,$(TOOL)) $(BUILD)/libnavtab.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

INSTALLER = DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' LIBDIR='$(LIBDIR)' BUILD='$(BUILD)' \
    GENERATED='$(GENERATED)' SPEC='$(SPEC)' VERSION='$(VERSION)' sh tools/package/install.sh

install: all ## Install under DESTDIR and PREFIX=/usr/local, with the library in LIBDIR=lib
	$(INSTALLER) install

uninstall: ## Remove what install put there
	$(INSTALLER) uninstall

dist: ## Make a source archive of the last commit, in build/
	@mkdir -p $(BUILD)
	git archive --prefix=navtab-$(VERSION)/ -o $(BUILD)/navtab-$(VERSION).tar.gz HEAD

clean: ## Remove build/
	rm -rf $(BUILD)

include tests/tests.mk $(filter-out tests/tests.mk,$(wildcard tests/*.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
