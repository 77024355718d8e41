\ The words of Forth 2012 that are not in the ROM
\ load themselves. This file is for programs that ask for it.
