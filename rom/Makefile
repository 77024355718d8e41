# Builds the ROM image, its labels, the places of a board's settings, the cross
# compiler's kernel and the glossary. They are committed, so that building `tali`
# needs no assembler; `make check` fails when they are stale.

.DELETE_ON_ERROR:

BUILD := ../target/rom
USER_WORDS := ../forth_code/user_words.fs
SOURCES := $(wildcard *.s *.inc *.cfg */*.s */*.inc) $(BUILD)/user_words.fs

# Each committed file, and what it is a copy of.
COPIES := tali.bin:simulator.bin tali.labels:simulator.labels cross/kernel.txt:kernel.txt \
	platform/settings.txt:settings.txt
BUILT := $(addprefix $(BUILD)/,simulator.bin kernel.txt)

.PHONY: all check
all: $(BUILT)
	@for pair in $(COPIES); do \
		cmp -s $(BUILD)/$${pair#*:} $${pair%:*} || cp $(BUILD)/$${pair#*:} $${pair%:*}; done
	@node ../tools/glossary/write.js

check: $(BUILT)
	@for pair in $(COPIES); do cmp $(BUILD)/$${pair#*:} $${pair%:*} \
		|| { echo "rom/$${pair%:*} is stale: run make -C rom"; exit 1; }; done
	@node ../tools/glossary/write.js --check

# This also writes settings.txt.
$(BUILD)/kernel.txt: $(SOURCES) ../tools/cross-kernel.js
	node ../tools/cross-kernel.js $(BUILD) > $@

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
