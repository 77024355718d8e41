\ Screens, and the RAM disc, which is screens 0 to 10 of the
\ drive. SAVER keeps copies of it from block 1000 on.

fig-wordlist dup >order set-current

\ The bytes in a block buffer: 1024.
1024 constant b/buf ( -- n )

\ The blocks in a screen: 1.
synonym b/scr 1 ( -- n )

\ The number of block buffers: 1.
synonym #buf 1 ( -- n )

\ The address of the block buffer.
synonym first blkbuffer ( -- addr )

\ The address just past the block buffer.
first b/buf + constant limit ( -- addr )

\ A cell for an editor to keep its cursor in.
variable r# ( -- addr )

\ Holds a number that BLOCK adds to every block number.
variable offset ( -- addr )

\ In fig: the address of block u, counted from OFFSET.
: block ( u -- addr )  offset @ + block ;

\ In fig: interpret screen u, counted from OFFSET.
: load ( ... u -- ... )  offset @ + load ;

\ In fig: show screen u, counted from OFFSET.
: list ( u -- )  dup offset @ + list scr ! ;

\ Read a block to an address, or with a flag of 0 write it.
: r/w ( addr block flag -- )
  if block-read else block-write then ;

\ Go on loading with the next screen. In plain text the next
\ screen simply follows.
: --> ( -- )  blk @ if refill drop then ; immediate

\ Stop loading this screen. In a definition, return from it.
: ;s ( -- )
  state @ if postpone exit else source nip >in ! then
; immediate

\ The text of a line, counted from the top of a screen.
: (line) ( line screen -- addr u )
  >r c/l m* b/buf fm/mod r> + block + c/l ;

\ The LINE of graphics.fs counts, whichever is loaded first
forth-wordlist set-current
[undefined] line [if]
\ The address of line n of the screen in SCR.
: line ( n -- addr )  scr @ (line) drop ;
[then]
fig-wordlist set-current

\ Print a line of a screen.
: .line ( line screen -- )  (line) -trailing type ;

\ Print the first line of each screen from first to last.
: index ( first last -- )
  2dup u> if 2drop exit then
  1+ swap do cr i 3 u.r space 0 i .line loop ;

\ List the three screens from a multiple of 3 that include this.
: triad ( screen -- )
  0 3 um/mod nip 3 * 3 bounds do i list loop ;

\ Fill a screen with blanks.
: clear ( screen -- )  block b/buf blank update flush ;

11 | constant screens
| : area ( n -- block )
  dup 26 u> abort" Disc areas go from 1 to 26"
  screens * 1000 + ;
| : copy-screen ( from to -- )
  swap block drop save-buffers
  offset @ + buffblocknum ! update flush ;

\ Area 0 holds each screen as it was before it was overwritten
| : back-up ( screen -- )
  dup block b/buf -trailing nip
  if dup 0 area + copy-screen else drop then ;

\ Blank screens 0 to 10. 0 LOADR brings them back.
: init-disc ( -- )  screens 0 do i back-up i clear loop ;

\ Save screens 0 to 10 as disc area n, from 1 to 26.
: saver ( n -- )
  area screens 0 do i 2dup + copy-screen loop drop ;

\ Replace screens 0 to 10 by disc area n. 0 LOADR brings the
\ old ones back.
: loadr ( n -- )
  screens 0 do
    dup area i +  over if i back-up then  i copy-screen
  loop drop ;

\ --- Error messages, which may stand on screens 4 and 5 ---

\ Holds how ERROR reports: 0 by number, 1 with a line counted
\ from screen 4, and -1 by running (ABORT).
variable warning ( -- addr )

\ What ERROR runs if WARNING is -1: a deferred word, at first
\ ABORT.
defer (abort) ( -- )
' abort is (abort)

\ Print message n, as WARNING says.
: message ( n -- )
  warning @ if 4 offset @ - .line space
  else ." MSG # " . then ;

\ In fig: print message n, and abort.
: error ( n -- )
  warning @ 0< if (abort) then  ." ? " message abort ;

\ In fig: report error n if the flag is not zero.
: ?error ( flag n -- )  swap if error then drop ;
