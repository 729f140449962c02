# Evidence that a review is never falsely calm.

EDITS ?= 40
SEED ?= 1

.PHONY: test-review

test-review: ## Make EDITS=40 edits of the specs from SEED=1, and hold each verdict against the C
	@$(NEED) tcc
	lua5.4 tests/review/differential.lua $(EDITS) $(SEED) $(SPEC) $(wildcard tests/specs/*)
