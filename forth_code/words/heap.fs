\ Memory-Allocation. rom/kernel/heap.s keeps the heap: the cell
\ before each piece holds the address of its end.

| code take ( u -- addr | 0 )
  ' dup jsr  inx inx  0 lda.zx  1 ldy.zx  'take_from_heap jsr
  0 stz.zx  1 stz.zx  8 bcc
  'to lda.z  0 sta.zx  'to 1+ lda.z  1 sta.zx
end-code
| code give ( addr -- )
  0 lda.zx  1 ldy.zx  inx inx  'give_to_heap jmp
end-code
| : piece-end ( addr -- addr' )  2 - @ ;
| : in-hole? ( addr -- flag )
  'dictionary_top begin cell+ @ dup while 2dup u> while
    2dup @ u< if 2drop true exit then
  repeat then 2drop false ;
| : taken? ( addr -- flag )
  dup 3 and 2 =  over 'dictionary_top @ u> and
  over piece-end dup 3 and 0=  rot and >r
  over 1+ 'dictionary_limit 1+ within r> and
  swap over if in-hole? 0= and else drop then ;
\ Take u bytes from the heap. It leaves the dictionary 512
\ bytes, for PAD. The ior is -59 if there is no room.
: allocate ( u -- addr ior )
  take  dup 'dictionary_top @ cell+ =  unused 512 u< and
  if give 0 then  dup 0= -59 and ;
\ Give back what ALLOCATE or RESIZE gave. The ior is -9 for any
\ other address but 0.
: free ( addr -- ior )
  dup if dup taken? if give 0 else drop -9 then then ;
\ Change the size of what ALLOCATE gave, and move it if need be.
\ After a failure it is as it was.
: resize ( addr1 u -- addr2 ior )
  over 0= if nip allocate exit then
  over taken? 0= if drop -9 exit then
  over dup piece-end swap - >r   ( R: room )
  dup r@ u> if
    allocate ?dup if nip r> drop exit then
    2dup r> move  swap give 0 exit
  then
  5 + -4 and  dup r> u< if   \ the rest becomes a piece, to free
    over + over piece-end over 2 - !
    2dup 2 - swap 2 - !  give
  else drop then 0 ;
