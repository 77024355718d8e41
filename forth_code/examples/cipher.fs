\ Cipher: hides a message as Caesar did, and then cracks it.
\ Each letter moves some places along the alphabet. To crack it
\ with no key, try all 26, and see which is most like English.
require toolbelt.fs

create message  80 allot

: letter? ( char -- flag )  ascii A ascii Z within? ;
: rotate ( char places -- char' )
  over letter? if  + ascii A - 26 mod ascii A +
  else  drop  then ;
: shift ( addr u places -- )
  -rot bounds ?do  i c@ over rotate i c!  loop  drop ;

\ The commoner a letter is in English, the later it stands here
: commonness ( char -- n )
  s" ZQXJKVBPYGFWMUCLDRHSNIOATE" rot scan nip negate ;
: english ( addr u -- score )
  0 -rot bounds ?do  i c@ commonness +  loop ;

\ The places that bring a message nearest to English
: crack ( addr u -- places )
  0 -32768  26 0 do
    2over english  2dup < if  nip nip i swap  else  drop  then
    2over 1 shift
  loop  drop nip nip ;

: .message ( -- )  message count type ;
: secret ( addr u places -- )
  >r  79 min message place  message count upper
  cr ." Message: " .message
  message count r> shift  cr ." Hidden:  " .message
  message count 2dup crack  dup >r shift
  cr ." Cracked: " .message
  cr ." The key must have been " 26 r> - 26 mod . cr ;

: demo ( -- )
  s" Meet me by the old oak at nine" 13 secret
  ." Try your own: "
  s\" s\" a longer message is easier\" 5 secret " type cr ;
demo
