\ Bit tricks: counting, reversing and a shift-register generator.
: ones ( u -- n )  0 swap begin dup while dup 1- and swap 1+ swap repeat drop ;
: mirror ( u -- u' )  0 16 0 do 2* over 1 and or swap 1 rshift swap loop nip ;
: shuffle ( u -- u' )  dup 7 lshift xor dup 9 rshift xor dup 8 lshift xor ;
: run ( -- n )  0 1 400 0 do shuffle tuck ones + over mirror xor swap loop drop ;
' run bench
