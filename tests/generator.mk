# Upkeep of the generator.

.PHONY: reserved-names

reserved-names: generate ## List again the C names that a spec cannot use
	lua5.4 tests/generator/reserved_names.lua > reserved-names.new
	mv reserved-names.new generator/navtab/model/reserved_names.lua
