# Builds the ROM image, its labels and the glossary. They are committed, so that
# building `tali` needs no assembler; `make check` fails when they are stale.

BUILD := ../target/rom
USER_WORDS := ../forth_code/user_words.fs
SOURCES := $(wildcard *.s *.inc *.cfg */*.s) $(BUILD)/user_words.fs

.PHONY: all check
all: $(BUILD)/simulator.bin
	@cmp -s $(BUILD)/simulator.bin tali.bin || cp $(BUILD)/simulator.bin tali.bin
	@cmp -s $(BUILD)/simulator.labels tali.labels || cp $(BUILD)/simulator.labels tali.labels
	@node ../tools/glossary/write.js

check: $(BUILD)/simulator.bin
	@cmp $(BUILD)/simulator.bin tali.bin && cmp $(BUILD)/simulator.labels tali.labels \
		|| { echo "rom/tali.bin is stale: run make -C rom"; exit 1; }
	@node ../tools/glossary/write.js --check

# `make NAME` builds platform/NAME.s.
PLATFORMS := $(basename $(notdir $(wildcard platform/*.s)))
.PHONY: $(PLATFORMS)
$(PLATFORMS): %: $(BUILD)/%.bin

# One image for each file in platform/.
$(BUILD)/%.bin: platform/%.s $(SOURCES)
	ca65 -g -I . --bin-include-dir $(BUILD) -o $(BUILD)/$*.o $<
	ld65 -C tali.cfg -Ln $(BUILD)/$*.vice -o $@ $(BUILD)/$*.o
	@sed -n 's/^al 00\(....\) \.\([A-Za-z][A-Za-z0-9_]*\)$$/\1 \2/p' $(BUILD)/$*.vice \
		| LC_ALL=C sort -u > $(BUILD)/$*.labels

# Comment lines would only use up ROM.
$(BUILD)/user_words.fs: $(USER_WORDS)
	@mkdir -p $(BUILD)
	@sed -e '/^\\ /d' -e '/^\\$$/d' -e '/^$$/d' $< > $@
