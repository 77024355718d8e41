\ Keys that are no characters. Their codes lie from $D800 to
\ $DFFF, where no xchar does.

\ The bit that Shift adds to a key's code.
$100 constant k-shift-mask ( -- x )

\ The bit that Alt adds to a key's code.
$200 constant k-alt-mask ( -- x )

\ The bit that Ctrl adds to a key's code.
$400 constant k-ctrl-mask ( -- x )

\ A terminal sends ESC [ n ; m ~ with a key's number and one
\ more than its modifiers, or ends with a letter in place of the
\ ~
| : parameter ( -- n char )
  0 begin key dup '0' - 10 u< while '0' - swap 10 * + repeat ;
| : key-number ( n char -- n' )
  dup '~' = if drop
    dup 7 = if drop 'H' then  dup 8 = if drop 'F' then
    dup 1 = if drop 'H' then  dup 4 = if drop 'F' then
  else nip dup 'P' 'T' within if 'P' - 11 + then then ;
| : sequence ( -- x )
  parameter dup ';' = if drop parameter swap 1- else 0 then
  7 and 8 lshift >r  key-number $FF and r> or $D800 or ;
\ Wait for a key. It gives an xchar, or a code such as K-LEFT.
: ekey ( -- x )
  key dup 27 <> if complete-key exit then
  key? 0= if exit then
  'pending_key c@ dup '[' = swap 'O' = or
  if key 2drop sequence then ;

\ True if a key is waiting for EKEY.
synonym ekey? key? ( -- flag )

\ True if what EKEY gave is a key such as K-LEFT.
: ekey>fkey ( x -- x flag )  dup $D800 $E000 within ;

\ True if what EKEY gave is an xchar.
: ekey>xchar ( x -- x flag )  ekey>fkey 0= ;

\ True if what EKEY gave is a character of one byte.
: ekey>char ( x -- x flag )  dup 128 u< ;

\ True, as the console always takes a character.
synonym emit? true ( -- flag )

\ What EKEY gives for the up arrow.
$D841 constant k-up ( -- x )

\ What EKEY gives for the down arrow.
$D842 constant k-down ( -- x )

\ What EKEY gives for the right arrow.
$D843 constant k-right ( -- x )

\ What EKEY gives for the left arrow.
$D844 constant k-left ( -- x )

\ What EKEY gives for Home.
$D848 constant k-home ( -- x )

\ What EKEY gives for End.
$D846 constant k-end ( -- x )

\ What EKEY gives for Insert.
$D802 constant k-insert ( -- x )

\ What EKEY gives for Delete.
$D803 constant k-delete ( -- x )

\ What EKEY gives for Page Up.
$D805 constant k-prior ( -- x )

\ What EKEY gives for Page Down.
$D806 constant k-next ( -- x )

\ What EKEY gives for F1.
$D80B constant k-f1 ( -- x )

\ What EKEY gives for F2.
$D80C constant k-f2 ( -- x )

\ What EKEY gives for F3.
$D80D constant k-f3 ( -- x )

\ What EKEY gives for F4.
$D80E constant k-f4 ( -- x )

\ What EKEY gives for F5.
$D80F constant k-f5 ( -- x )

\ What EKEY gives for F6.
$D811 constant k-f6 ( -- x )

\ What EKEY gives for F7.
$D812 constant k-f7 ( -- x )

\ What EKEY gives for F8.
$D813 constant k-f8 ( -- x )

\ What EKEY gives for F9.
$D814 constant k-f9 ( -- x )

\ What EKEY gives for F10.
$D815 constant k-f10 ( -- x )

\ What EKEY gives for F11.
$D817 constant k-f11 ( -- x )

\ What EKEY gives for F12.
$D818 constant k-f12 ( -- x )
