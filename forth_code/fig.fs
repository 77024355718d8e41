\ The fig-Forth dialect, for the listings of old books. Loading
\ it switches to the dialect, and STANDARD switches back.

begin-library
here | constant fig-start
part shared/number.fs
part words/classic.fs
part shared/classic.fs
part shared/user.fs
part fig/vocabularies.fs
part fig/screens.fs
part fig/console.fs
part fig/assembler.fs
part fig/mnemonics.fs
part fig/dialect.fs
part fig/structures.fs
end-library

fig  here fence !

\ A word to FORGET, which takes all your own words with it.
: task ( -- ) ;
