\ The fig-Forth dialect, for the listings of old books. Loading
\ it switches to the dialect, and STANDARD switches back.

include shared/library.fs
library-parts:
  shared/number.fs
  shared/classic.fs
  shared/user.fs
  fig/vocabularies.fs
  fig/screens.fs
  fig/console.fs
  fig/assembler.fs
  fig/mnemonics.fs
  fig/dialect.fs
  fig/structures.fs

fig  here fence !

\ A word to FORGET, which takes all your own words with it.
: task ( -- ) ;
