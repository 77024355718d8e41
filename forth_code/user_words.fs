\ Forth source that the ROM compiles each time it starts.
\ Add your own words here, then run `make -C rom`.
\ Lines that begin with a backslash take no room in the ROM.
\
\ An example: each word of the current wordlist, with its size.
\ : .sized ( nt -- true )
\   cr dup name>string type space wordsize u. true ;
\ : words&sizes ( -- )
\   ['] .sized get-current traverse-wordlist ;
