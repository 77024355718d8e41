\ The scaffolding that a library is built with:
\
\   include shared/library.fs
\   library-parts:
\     float/stack.fs
\     float/arithmetic.fs
\
\ The parts compile in decimal, from the standard words, and as
\ plain calls, which take the least room, or OPTIMISED. Then
\ the user's settings come back. A load that fails leaves
\ nothing behind.
\
\ The scaffolding costs no memory either. It lives in the attic,
\ the top 4 KiB of the dictionary, and borrows the root
\ wordlist. So do the names of private words, which | marks:
\
\   | : helper ... ;   | code helper ...   7 | constant seven
\
\ POSTPONE keeps a name, so it cannot be used on a private word.

\ Fail now if there is no room, before anything has changed
unused #4400 u< 1 and #-8 * throw

\ Stop passes every CATCH, so it needs the error hook. That must
\ lie below HERE, and not return, or the ROM would put it back.
\ It is a JMP, at first to code that only gives the attic back.
get-order  get-current  error-hook @  here $4C c, here 2 + ,
:noname  [ over ] literal here - allot
  [ get-current ] literal set-current
  [ error-hook @ ] literal error-hook !  #-1 throw ;
over error-hook !  drop

unused #4096 - allot  here
root-wordlist set-current  marker unload
forth-wordlist root-wordlist 2 set-order

constant attic  constant stub
dup constant first-hook  value user-hook  constant user-current
base @ constant user-base  nc-limit @ constant user-limit
optimize @ constant user-optimize
strip-underflow @ constant user-strip

\ Places of the ROM that have no names there. A test compares
\ them with its labels. In a definition, use [ place ] LITERAL.
state 2 - constant 'here
optimize cell+ constant 'ceiling
>in #4 - constant 'source   \ the 14 bytes that INPUT>R saves
error-code #20 + constant 'definition   \ its start, if open
'definition 2 + constant 'defined   \ the last header of a :
'definition #5 + constant 'assembling
$78 constant stack-empty   \ X, with no cell on the stack
$200 constant line-buffer
$F0 constant scratch   \ 12 bytes that any word may change

: restore ( -- )
  user-base base !  user-limit nc-limit !
  user-optimize optimize !  user-strip strip-underflow !
  user-current set-current  attic #4096 + 'ceiling ! ;

: give-up ( -- )
  unload restore  first-hook error-hook !  stub here - allot ;
:noname  give-up abort ;  stub 1+ !
decimal  0 nc-limit !

\ Compile the rest of the library for speed, but inline nothing
: optimised ( -- )
  1 nc-limit !  true optimize !  false strip-underflow ! ;

create other-floor  stub 3 + ,  attic ,
: exchange ( addr1 addr2 -- )  2dup @ swap @ rot ! swap ! ;

\ Between the dictionary and the attic
: change-floor ( -- )
  'here other-floor exchange
  'ceiling other-floor cell+ exchange ;

\ Run a defining word in the attic, and give the code that it
\ made. The new header is aimed at HERE.
: upstairs ( ... xt "name" -- addr u )
  get-current >r  root-wordlist set-current  change-floor
  execute  latestxt here over -
  change-floor  r> set-current  here latestnt 4 + ! ;

: private-colon ( "name" -- )
  ['] create upstairs 2drop  :noname drop ;

\ The ROM's END-CODE belongs to its own CODE, which needs a name
: assemble ( -- )  postpone [  assembler-wordlist >order ;
: code ( "name" -- )  : assemble ;
: end-code ( -- )  previous postpone ; ;

: | ( ... "definer" "name" -- )
  ' case
    ['] : of private-colon endof
    ['] code of private-colon assemble endof
    upstairs here swap dup allot move  0
  endcase ;

\ Compile the ROM's word of a name that this file has taken
: rom ( "name" -- )
  parse-name forth-wordlist search-wordlist drop compile,
; immediate

\ A forward branch: b> bne ... <--
: b> ( -- origin 0 )  here 2 + 0 ;
: <-- ( origin -- )  here over - swap 1- c! ;

\ Compile a call to the word that a hook held, if any
: earlier, ( xt | 0 -- )  ?dup if compile, then ;

: load-parts ( -- )
  begin refill while parse-name dup while
    forth-wordlist root-wordlist 2 set-order
    forth-wordlist set-current  required
  repeat 2drop then ;

\ Load the files that the next lines name, up to a blank line.
\ Giving back a byte makes the ROM forget all that is above it.
: library-parts: ( search-order -- )
  ['] load-parts catch ?dup if give-up throw then
  restore  user-hook error-hook !  set-order
  1 allot -1 allot ;

change-floor
