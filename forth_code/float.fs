\ Floating point in software: the Forth 2012 words, with nine
\ digits and a range from 1e-307 to 1e308. Each also loads
\ itself when it is used; this loads them all at once, at HERE.

begin-library
part words/float/stack.fs
part words/float/arithmetic.fs
part words/float/memory.fs
include words/scanning.fs
part words/float/text.fs
part float/system.fs
part words/float/powers.fs
part words/float/angles.fs
part float/glossary.fs
end-library
