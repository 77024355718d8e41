\ Cipher: the toolbelt's string and bit words keep a secret.
require toolbelt.fs

create message  80 allot
create seen  4 allot

: letter? ( char -- flag )  ascii A ascii Z within? ;
: rotate ( char -- char' )
  dup letter? if ascii A - 13 + 26 mod ascii A + then ;
: rot13 ( addr u -- )
  2dup upper  bounds ?do i c@ rotate i c! loop ;

: #words ( addr u -- n )
  0 >r begin bl skip dup while bl scan r> 1+ >r repeat
  2drop r> ;

\ One bit for each letter of the alphabet
: spot ( char -- mask addr )
  ascii A - 8 /mod seen +  1 rot lshift swap ;
: letters ( addr u -- )
  seen 4 erase
  bounds ?do i c@ letter? if i c@ spot set-bit then loop
  ascii Z 1+ ascii A do
    i spot test-bit if i else ascii . then emit
  loop ;

: secret ( addr u -- )
  79 min message place  message count
  cr 2dup rot13 2dup type  cr 2dup rot13 2dup type
  cr 2dup #words . ." words, made of " letters cr ;
s" Meet me by the old oak at nine" secret
