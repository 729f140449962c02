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
C_OPTIONS = -std=c99 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -DNAVTAB_NO_ALIASES $(WARNINGS) $(INCLUDES)
GEN := generator/navtab-gen
NEED := sh .ci/install-packages
AGAIN = $(MAKE) --no-print-directory $(if $(V),,-s) $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

FREESTANDING := $(filter-out runtime/posix/%,$(wildcard runtime/*/*.c $(GENERATED)/*.c))
LIBRARY := $(FREESTANDING) $(wildcard runtime/posix/*.c)
TOOL := $(wildcard tools/navtab/*/*.c)
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

# A step prints one short line, or with V=1 its commands.
ifeq ($(V),)
.SILENT:
SAY = $(if $(findstring s,$(firstword -$(MAKEFLAGS))),:,printf '  %-3s %s\n')
else
SAY = :
endif

ifneq ($(filter deps generate clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
.DELETE_ON_ERROR:
.PHONY: all help deps demo generate check-generated review install uninstall dist clean FORCE

all: $(BUILD)/navtab ## Build the library and the navtab command

help: ## List these tasks. With any of them, V=1 shows the commands
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1|/p' Makefile $(TASKS) | awk -F'|' '{printf "  %-21s %s\n", $$1, $$2}'

deps: ## Install the Debian packages that demo, generate and test need
	$(NEED) gcc libc6-dev git pkg-config lua5.4 lua-yaml lua-argparse lua-filesystem lua-dkjson \
	    check lua-busted python3-jsonschema

demo: generate ## Regenerate, build, convert a synthetic flight, and ask a mock for a value
	+$(AGAIN) all
	$(BUILD)/navtab convert --format track --fields GSP,GTK tests/samples/synthetic-flight.nmea
	printf '\nA request to a mock of the interface, and its reply:\n'
	rm -f $(BUILD)/demo-port
	$(BUILD)/navtab serve --set IAS=123.4 --listen tcp:0 > $(BUILD)/demo-port & trap "kill $$!" EXIT; \
	    until [ -s $(BUILD)/demo-port ]; do kill -0 $$! || exit; sleep 0.1; done; \
	    $(BUILD)/navtab call --connect "$$(cat $(BUILD)/demo-port)" --trace IAS

generate: ## Write generated/ and the editor schemas from spec/
	$(GEN) generate --spec $(SPEC) --out $(GENERATED)
	$(GEN) schema --out $(SPEC)/schemas

check-generated: ## Fail if generated/ is out of date
	$(GEN) generate --spec $(SPEC) --out $(GENERATED) --check

review: ## Say what SPEC=spec changes since it left BASE=main; FORMAT=text, markdown or json
	$(GEN) diff --format $(FORMAT) --merge-base '$(BASE)' '$(SPEC)'

# So that the library can be linked into a shared object.
$(call objects,$(LIBRARY)): C_OPTIONS += -fPIC -fno-semantic-interposition

# Objects depend on the code of the generated headers and not on their dates, so an edited note compiles
# nothing and another GENERATED compiles everything. Comments count where a build records line numbers.
WITHOUT_COMMENTS = $(if $(filter -g% --coverage,$(CFLAGS)),cat,sed -E '/\*\/./!{/^ *\/\*/d;/^(    )* \*( |$$)/d;}')

$(BUILD)/generated-code: FORCE
	mkdir -p $(@D)
	sum=$$({ echo '$(GENERATED)'; cat $(GENERATED)/*.h | $(WITHOUT_COMMENTS); } | cksum); \
	    [ "$$sum" = "$$(cat $@ 2>/dev/null)" ] || echo "$$sum" > $@

$(BUILD)/obj/%.o: %.c $(BUILD)/generated-code
	$(SAY) CC $<
	mkdir -p $(@D)
	$(CC) $(C_OPTIONS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -MF $@.deps -c $< -o $@
	sed 's|$(GENERATED)/[^/ ]*\.h:*||g' $@.deps > $(@:.o=.d) && rm $@.deps

$(BUILD)/libnavtab.a: $(call objects,$(LIBRARY))
	$(SAY) AR $@
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/navtab: $(call objects,$(TOOL)) $(BUILD)/libnavtab.a
	$(SAY) LD $@
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

INSTALLER = DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' LIBDIR='$(LIBDIR)' BUILD='$(BUILD)' \
    GENERATED='$(GENERATED)' SPEC='$(SPEC)' VERSION='$(VERSION)' sh tools/package/install.sh

install: all ## Install under DESTDIR and PREFIX=/usr/local, with the library in LIBDIR=lib
	$(INSTALLER) install

uninstall: ## Remove what install put there
	$(INSTALLER) uninstall

dist: dist/source dist/arduino ## Make a source archive of the last commit and an Arduino library for NMEA, in build/

dist/source:
	$(SAY) TAR $(BUILD)/navtab-$(VERSION).tar.gz
	mkdir -p $(BUILD)
	git archive --prefix=navtab-$(VERSION)/ -o $(BUILD)/navtab-$(VERSION).tar.gz HEAD

# In a repository of its own, the library's banner names no folder of this machine.
dist/arduino:
	$(SAY) ZIP $(BUILD)/navtab-nmea-arduino-$(VERSION).zip
	rm -rf $(BUILD)/arduino && git init -q $(BUILD)/arduino
	$(GEN) bundle --out $(BUILD)/arduino/navtab --stock-spec --arduino --receivers nmea --messages GGA,RMC \
	    --commands ELAT,ELON,GSP,GTK,MALT,STC,STA,ETIM,SDAT --one-source
	cd $(BUILD)/arduino && git add . && git archive -o ../navtab-nmea-arduino-$(VERSION).zip $$(git write-tree)

clean: ## Remove build/
	rm -rf $(BUILD)

TASKS := tests/tests.mk $(filter-out tests/tests.mk,$(sort $(wildcard tests/*.mk)))
include $(TASKS)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
