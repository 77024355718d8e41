; A Forth for the 65c02, after the design of Tali Forth 2. A platform file
; includes this one; docs/internals/forth.md is the guided tour.
;
; It is subroutine threaded: a Forth word is a machine code subroutine, and a
; colon definition is a row of JSRs, or of copies of short words. X is the
; data stack pointer. A, Y and the scratch variables belong to whoever runs.

.setcpu "65C02"

.include "memory.inc"
.include "macros.inc"
.include "opcodes.inc"
.include "errors.inc"
.include "word.inc"

.segment "CODE"
.include "kernel/boot.s"
.include "kernel/cells.s"
.include "kernel/exceptions.s"
.include "kernel/interpreter.s"
.include "kernel/parser.s"
.include "kernel/sources.s"
.include "kernel/dictionary.s"
.include "kernel/heap.s"
.include "kernel/library.s"
.include "kernel/numbers.s"
.include "kernel/multiply.s"
.include "kernel/console.s"
.include "kernel/line_editor.s"
.include "kernel/history.s"
.include "kernel/status.s"
.include "kernel/runtimes.s"

.segment "HIGH"
.include "compiler/emit.s"
.segment "CODE"
.include "compiler/compile.s"
.include "compiler/inline.s"
.include "compiler/operands.s"
.include "compiler/pending.s"
.include "compiler/flush.s"
.include "compiler/evaluate.s"
.segment "HIGH"
.include "compiler/recipes.s"
.segment "CODE"
.include "compiler/optimise_stack.s"
.include "compiler/optimise_arithmetic.s"
.include "compiler/optimise_shift.s"
.include "compiler/optimise_compare.s"
.include "compiler/optimise_memory.s"
.include "compiler/branches.s"
.include "compiler/loops.s"
.segment "HIGH"
.include "compiler/short_branches.s"
.include "compiler/locals.s"
.segment "CODE"

; WORDS lists the words in this order.
.include "words/core_stack.s"
.include "words/core_return_stack.s"
.include "words/core_arithmetic.s"
.include "words/core_logic.s"
.include "words/core_memory.s"
.include "words/core_console.s"
.include "words/core_numbers.s"
.include "words/core_input.s"
.include "words/core_text.s"
.include "words/core_defining.s"
.include "words/core_compiler.s"
.include "words/core_control.s"
.include "words/double.s"
.include "words/string.s"
.include "words/exception.s"
.include "words/block.s"
.include "words/file.s"
.include "words/library.s"
.include "words/search_order.s"
.include "words/facility.s"
.include "words/names.s"
.include "words/tools.s"
.segment "HIGH"
.include "words/see.s"
.segment "CODE"
.include "words/disassembler.s"
.include "words/ed.s"
.include "words/editor.s"
.include "words/mnemonics.s"
.include "words/assembler.s"
.include "words/system.s"

end_dictionary

.segment "HEADERS"
low_free:
.segment "HIGH"
high_free:

.segment "VECTORS"
        .word host_interrupt    ; NMI: a board's break button
        .word reset
        .word platform_irq

.segment "CODE"
