\ Floating point in software: the Forth 2012 words, with nine
\ digits and a range from 1e-307 to 1e308.

include shared/library.fs
library-parts:
  float/stack.fs
  float/arithmetic.fs
  float/memory.fs
  float/text.fs
  float/powers.fs
  float/angles.fs
  float/glossary.fs
  float/system.fs
