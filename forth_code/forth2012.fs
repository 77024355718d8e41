\ The words of Forth 2012 that are not in the ROM.

\ Without room for it all, fail before anything has changed
unused #2048 u< 1 and #-8 * throw

\ The user's settings wait on the stack until the last line
get-order get-current base @ nc-limit @
forth-wordlist wordlist 2 set-order definitions
decimal  0 nc-limit !

\ --- Substitutions ---

\ Each name that REPLACES is given becomes a word in this
\ private wordlist, with a % in front. So a marker forgets it.

get-current constant private

begin-structure /text
  field: text-room  field: text-length  0 +field text-bytes
end-structure

: text@ ( text -- addr u ) dup text-bytes swap text-length @ ;
: text! ( addr u text -- )
  2dup text-length !  text-bytes swap move ;

254 constant longest-name
longest-name 1+ buffer: key-buffer

: >key ( addr u -- addr' u+1 )
  '%' key-buffer c!  tuck key-buffer char+ swap move
  key-buffer swap 1+ ;

: find-text ( addr u -- text | 0 )
  dup longest-name u> if 2drop 0 exit then
  >key private search-wordlist if execute else 0 then ;

: create-quietly ( addr u -- ) \ with no "redefined"
  output @ >r  get-current >r
  ['] align output !  private set-current
  ['] create ['] execute-parsing catch
  r> set-current  r> output !  throw ;

: new-text ( addr u room -- text )
  over longest-name u> if -19 throw then
  dup /text + 512 + unused u> if -8 throw then
  -rot >key create-quietly  here swap  dup , 0 , allot ;

: roomy-text ( addr u room -- text )
  >r 2dup find-text  dup if dup text-room @ r@ u< 0= and then
  ?dup if nip nip r> drop else r> new-text then ;

\ --- The result in the making ---

variable start  variable room  variable used
variable overflowed  variable replaced

: append ( addr u -- )
  dup room @ used @ - u> if 2drop true overflowed ! exit then
  tuck start @ used @ + swap move  used +! ;

: before-% ( addr u -- rest u-rest addr u-before )
  2dup s" %" search 0= if + 0 then  2swap 2 pick - ;

: append-named ( addr u -- )
  dup 0= if 2drop s" %" append exit then
  2dup find-text ?dup if
    nip nip text@ append  1 replaced +!
  else -1 /string 1+ append then ;

: take-name ( addr u -- rest u-rest )
  1 /string before-%  2 pick if append-named 1 /string
  else -1 /string append then ;

: overlap? ( addr1 u1 addr2 u2 -- flag )
  2over 2over drop -rot over + within >r
  2swap drop -rot over + within  r> or ;

forth-wordlist set-current

\ Make SUBSTITUTE put the first string in place of %name%,
\ where name is the second string.
: replaces ( text u1 name u2 -- )
  2 pick roomy-text text! ;

\ Copy a string to a buffer, with each %name% replaced as
\ REPLACES said and each %% made into %. n counts the names, or
\ is -78 if the buffer is too small or overlaps the string.
: substitute ( addr1 u1 addr2 u2 -- addr2 u3 n )
  2over 2over overlap? overflowed !
  room !  start !  0 used !  0 replaced !
  overflowed @ if drop 0 then
  begin before-% append dup while take-name repeat 2drop
  start @ used @  overflowed @ if -78 else replaced @ then ;

\ Copy a string with each % doubled, so that SUBSTITUTE gives
\ it back unchanged.
: unescape ( addr1 u1 addr2 -- addr2 u2 )
  dup 2swap bounds ?do
    i c@ '%' = if '%' over c! char+ then
    i c@ over c! char+
  loop over - ;

nc-limit ! base ! set-current set-order
