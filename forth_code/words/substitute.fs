\ Substitutions in strings.

\ Each name that REPLACES is given becomes a word of a private
\ wordlist, with a % in front. So a marker forgets it. Its
\ body is the room for a text, its length and its bytes
| variable texts
| : text@ ( text -- addr u )  cell+ dup cell+ swap @ ;
| : text! ( addr u text -- )  cell+ 2dup !  cell+ swap move ;
257 | buffer: key-buffer
| : >key ( addr u -- addr' u+1 )
  s" %" key-buffer place  key-buffer +place  key-buffer count ;
| : look-up ( addr u -- text | 0 )
  texts @ ['] search-wordlist catch if drop 2drop 0 then
  if execute else 0 then ;
| : find-text ( addr u -- text | 0 )
  dup 254 u> if 2drop 0 else >key look-up then ;

\ A lone blank names a word that shows the wordlist to be ours
| : enter ( -- )
  get-current  texts @ set-current  create  set-current ;
| : ?wordlist ( -- )
  s"  " look-up 0= if wordlist texts !  noname enter then ;
| : new-text ( addr u room -- text )
  over 254 u> -19 and throw
  dup 512 + unused u> -8 and throw
  -rot >key 2drop  ?wordlist  key-buffer 'next_name !  enter
  here swap  dup , 0 , allot ;
| : roomy-text ( addr u room -- text )
  >r 2dup find-text  dup if dup @ r@ u< 0= and then
  ?dup if nip nip r> drop else r> new-text then ;
| code rescue ( addr u -- addr' u )  'rescue_string jmp
end-code
\ Make SUBSTITUTE put the first string in place of %name%,
\ where name is the second string.
: replaces ( text u1 name u2 -- )
  2swap rescue 2swap  2 pick roomy-text text! ;

| variable result
| variable room
| variable used
| variable overflowed
| variable replaced
| : add-text ( addr u -- )
  dup room @ used @ - u> if 2drop true overflowed ! exit then
  tuck result @ used @ + swap move  used +! ;
| : before-% ( addr u -- rest u-rest addr u-before )
  2dup s" %" search 0= if + 0 then  2swap 2 pick - ;
| : add-named ( addr u -- )
  dup 0= if 2drop s" %" add-text exit then
  2dup find-text ?dup if
    nip nip text@ add-text  1 replaced +!
  else -1 /string 1+ add-text then ;
| : take-name ( addr u -- rest u-rest )
  1 /string before-%  2 pick if add-named 1 /string
  else -1 /string add-text then ;
| : overlap? ( addr1 u1 addr2 u2 -- flag )
  2over 2over drop -rot over + within >r
  2swap drop -rot over + within  r> or ;
\ Copy a string to a buffer, with each %name% replaced as
\ REPLACES said and each %% made into %. n counts the names, or
\ is -78 if the buffer is too small or overlaps the string.
: substitute ( addr1 u1 addr2 u2 -- addr2 u3 n )
  2over 2over overlap? overflowed !
  room !  result !  0 used !  0 replaced !
  overflowed @ if drop 0 then
  begin before-% add-text dup while take-name repeat 2drop
  result @ used @  overflowed @ if -78 else replaced @ then ;

\ Copy a string with each % doubled, so that SUBSTITUTE gives
\ it back unchanged.
: unescape ( addr1 u1 addr2 -- addr2 u2 )
  dup 2swap bounds ?do
    i c@ '%' = if '%' over c! char+ then
    i c@ over c! char+
  loop over - ;
