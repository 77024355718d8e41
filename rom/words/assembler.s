; The assembler.
