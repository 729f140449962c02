# The tests and the linters. Each task beyond `test` installs its own packages.

CAPTURES ?=
RECORDINGS ?=
VECTORS ?=
CHECK_LIBS = $$(pkg-config --libs check) -lm -pthread
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
BUSTED = NAVTAB=$(BUILD)/navtab lua5.4 "$$(command -v busted)"

SUPPORT := $(filter-out %_main.c,$(wildcard tests/support/*.c $(GENERATED)/tests/*.c))
UNIT := $(filter-out %_main.c,$(wildcard tests/unit/*.c))
TEST_OPTIONS := -Itests/support

.PHONY: test test-one test-c test-generated test-codecs test-unit test-properties test-settings test-generator test-slow test-command test-release test-sanitize \
    test-exhaustive test-captures test-recordings test-vectors test-install test-targets lint format

# The longest come first, so that no core is idle at the end.
test: check-generated ## Run the tests that need no outside data
	+$(AGAIN) --output-sync test-command test-release test-c test-settings test-tables test-framings \
	    test-generator

test-one: all ## Run one Lua suite, FILE=tests/generator/bundle_spec.lua, or only its tests that match ONLY=TEXT
	WARNINGS='$(WARNINGS)' $(BUSTED) $(if $(ONLY),--filter='$(ONLY)') '$(or $(FILE),$(error name a suite with FILE=PATH))'

$(BUILD)/obj/tests/%.o $(BUILD)/obj/$(GENERATED)/tests/%.o: C_OPTIONS += $(TEST_OPTIONS)

$(BUILD)/generated-tests: $(call objects,tests/support/generated_main.c $(SUPPORT))
$(BUILD)/exhaustive-tests: $(call objects,tests/exhaustive.c $(SUPPORT))
$(BUILD)/unit-tests: $(call objects,$(UNIT) $(GENERATED)/tests/examples.c)
$(BUILD)/property-tests: $(call objects,$(wildcard tests/unit/properties_*.c) $(GENERATED)/tests/examples.c)
$(BUILD)/generated-tests $(BUILD)/exhaustive-tests $(BUILD)/unit-tests $(BUILD)/property-tests: $(BUILD)/libnavtab.a
	$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(BUILD)/libnavtab.a $(CHECK_LIBS) -o $@

test-generated: test-codecs ## Run only the generated tests

test-codecs: $(BUILD)/generated-tests ## Run those of the commands, or one command's with CK_RUN_CASE=IAS
	$<

test-properties: $(BUILD)/property-tests ## Try seeded streams on the receivers of GENERATED=DIR
	$<

test-c: test-generated test-unit test-ends ## Run the generated and the hand-written C tests

test-unit: $(BUILD)/unit-tests $(BUILD)/navtab ## Run the hand-written C tests, or one file's with CK_RUN_CASE=store
	NAVTAB=$(BUILD)/navtab $(BUILD)/unit-tests

test-settings: ## Run the generated tests with the other choice of each setting
	rm -rf $(BUILD)/settings/spec && mkdir -p $(BUILD)/settings && cp -R $(SPEC) $(BUILD)/settings/spec
	sed -f tests/settings/other-choices.sed $(SPEC)/commands.yaml > $(BUILD)/settings/spec/commands.yaml
	$(GEN) generate --spec $(BUILD)/settings/spec --out $(BUILD)/settings/generated
	+$(AGAIN) BUILD=$(BUILD)/settings GENERATED=$(BUILD)/settings/generated CFLAGS=-O0 \
	    VECTORS=tests/settings/vectors.tsv test-generated test-vectors

# These suites would take `make test` past three minutes.
SLOW_SUITES := bundle extend generate spelling
GENERATOR_SUITES := $(patsubst tests/generator/%_spec.lua,%,$(wildcard tests/generator/*_spec.lua))

test-generator: $(addprefix test-generator/,$(filter-out $(SLOW_SUITES),$(GENERATOR_SUITES))) ## Run the generator's quick tests

test-slow: ## Run the slowest suites of the generator
	+$(AGAIN) --output-sync $(addprefix test-generator/,$(SLOW_SUITES))

test-generator/%:
	$(BUSTED) tests/generator/$*_spec.lua

test-command: all ## Run the navtab command's tests
	$(BUSTED) tests/command

test-release: all ## Check that all that earlier releases offered is still there
	$(BUSTED) --exclude-tags=dissector tests/release

test-vectors: all ## Check a file of values and their bytes: VECTORS=FILE
	VECTORS='$(VECTORS)' $(BUSTED) tests/data/vectors_spec.lua

test-captures: all ## Check real logs against gpsd and gpsbabel: CAPTURES=DIR
	$(NEED) gpsbabel
	CAPTURES='$(CAPTURES)' $(BUSTED) tests/data/captures_spec.lua

test-recordings: all ## Check real GDL 90 recordings: RECORDINGS=DIR
	RECORDINGS='$(RECORDINGS)' $(BUSTED) tests/data/recordings_spec.lua

test-sanitize: ## Run the C and command tests under ASan and UBSan
	+$(AGAIN) --output-sync sanitize/fast sanitize/small

sanitize/fast:
	+$(AGAIN) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' FRAMINGS_FLAGS='$(SANITIZE)' test-c test-framings
	$(MAKE) --no-print-directory $(if $(V),,-s) BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' test-command

sanitize/small:
	+$(AGAIN) BUILD=$(BUILD)/sanitize-small CFLAGS='$(SANITIZE) -DNAVTAB_SMALL=1' test-unit

test-exhaustive: ## Try all 2^32 patterns of every 4-byte command
	+$(AGAIN) BUILD=$(BUILD)/exhaustive CFLAGS=-O3 $(BUILD)/exhaustive/exhaustive-tests
	$(BUILD)/exhaustive/exhaustive-tests
	+$(AGAIN) generate-table/every-kind
	+$(AGAIN) $(call for_table,every-kind) BUILD=$(BUILD)/exhaustive-kinds CFLAGS=-O3 \
	    $(BUILD)/exhaustive-kinds/exhaustive-tests
	$(BUILD)/exhaustive-kinds/exhaustive-tests

test-install: ## Install from an archive and from a clone, and use the result
	$(NEED) g++ cmake man-db $(ARM_PACKAGES)
	$(BUSTED) tests/install

test-targets: all ## Run on an emulated Cortex-M0, a big-endian PowerPC and an AVR
	$(NEED) gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm qemu-user \
	    mbpoll gcc-powerpc-linux-gnu libc6-dev-powerpc-cross gcc-avr avr-libc simavr $(UNO_PACKAGES) libsimavr-dev libelf-dev unzip
	WARNINGS='$(WARNINGS)' $(BUSTED) tests/targets

HAND_WRITTEN_C = $(shell find runtime tools tests examples -name build -prune -o \( -name '*.[ch]' -o -name '*.ino' \) -print)
NEED_OWN_SPEC := tests/release/namesakes/% tests/ends/% tests/bench/cycles/meter%
HOST_TESTS = $(filter-out tests/targets/avr% tests/targets/uno% $(NEED_OWN_SPEC),$(shell find tests -name '*.c'))
TIDY = $(addprefix tidy/,$(LIBRARY) $(TOOL) $(HOST_TESTS))

STYLUA := $(BUILD)/npm/node_modules/.bin/stylua
LUA := generator/navtab tests

$(STYLUA):
	command -v npm >/dev/null || $(NEED) npm
	npm install --silent --no-save --prefix $(BUILD)/npm @johnnymorganz/stylua-bin@2.5.2

lint: $(STYLUA) ## Run the linters, and both compilers with warnings as errors
	$(NEED) clang clang-format clang-tidy g++ lua-check avr-libc valgrind libunicorn-dev libmodbus-dev
	$(GEN) check --spec $(SPEC)
	luacheck -q generator $(GEN) tests
	$(STYLUA) --check $(LUA) && $(STYLUA) --check - < $(GEN)
	clang-format --dry-run -Werror $(HAND_WRITTEN_C)
	+$(AGAIN) strict/gcc strict/clang strict/g++ strict/clang++ tidy-bare $(TIDY)

strict/gcc strict/clang:
	$(GEN) bundle --out $(BUILD)/strict-$(@F) --commands all --receivers all --link all --text --float --with-tests
	$(@F) -std=c99 $(WARNINGS) -Werror -fsyntax-only $(BUILD)/strict-$(@F)/navtab*.c
	$(@F) $(C_OPTIONS) $(TEST_OPTIONS) -Werror -fsyntax-only $(LIBRARY) $(TOOL) $(HOST_TESTS) $(GENERATED)/tests/*.c
	+$(AGAIN) BUILD=$(BUILD)/strict-$(@F) CC=$(@F) CFLAGS='-O2 -Werror' all
	$(@F) $(C_OPTIONS) -Werror -DNAVTAB_SMALL=1 -ffreestanding -fsyntax-only $(FREESTANDING)

strict/g++ strict/clang++:
	$(@F) -x c++ -std=c++11 $(filter-out -std=%,$(C_OPTIONS)) -Werror -fsyntax-only \
	    -include navtab.h -include navtab_posix.h /dev/null

tidy/%:
	clang-tidy --quiet $* -- $(C_OPTIONS) $(TEST_OPTIONS) 2>/dev/null

.PHONY: tidy-bare
tidy-bare: ## Run clang-tidy on the C for bare chips
	clang-tidy --quiet tests/targets/avr*.c -- --target=avr -mmcu=atmega1284p \
	    -isystem /usr/lib/avr/include $(filter-out -D%,$(C_OPTIONS)) 2>/dev/null

format: $(STYLUA) ## Format the hand-written C and Lua
	$(STYLUA) $(LUA)
	clang-format -i $(HAND_WRITTEN_C)
