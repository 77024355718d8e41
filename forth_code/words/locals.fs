\ Locals. rom/compiler/locals.s tells when a frame is opened and
\ closed, and compiles the fetches and stores.

| create frames  1024 allot
\ Its high byte is the lowest page that a frame may use
| create limit  frames 255 + ,
| : too-deep ( -- )  -5 throw ;
\ The low byte of a new frame's address has wrapped. The first
\ frame starts from 0, so it comes here too.
| code next-page ( -- )
  'frame 1+ lda.z  b> bne
    clc  'frame lda.z  'locals_stack adc  'frame sta.z
    'locals_stack 1+ lda  0 adc.#
  <--  dec.a  'frame 1+ sta.z  limit 1+ cmp
  3 bcs  ' too-deep jmp
end-code
frames 1024 + 'locals_stack !  ' next-page 'frame_pager !

| code fetch, ( offset -- )  0 lda.zx inx inx  'hold_local jmp
end-code
| code store, ( offset -- )  0 lda.zx inx inx  'store_local jmp
end-code
' next-page drop   \ which the ROM is about to call for
| code frame, ( -- )  $80 lda.#  'set_frame jmp  end-code
\ A local's body is its offset and its kind. The kind is the
\ count of its cells, 3 for a float, plus these bits.
\ src/forth/source_map/locals.rs reads them
4 | constant by-address
8 | constant no-value
16 | constant runs
| : kind? ( body bit -- x )  swap 1+ c@ and ;
| : cell-range ( body -- end first )
  dup c@ swap 3 kind? cells bounds ;
| : ?float, ( body addr u -- )
  rot 3 kind? 3 = if run-helper drop else 2drop then ;
| : ?in-scope ( -- )
  'framed c@ 0= abort" That local is out of scope here" ;
| : pop, ( body -- )
  dup s" fpop," ?float,  cell-range do i store, 2 +loop ;
| : push, ( body -- )
  ?in-scope  dup by-address kind? if
    'frame postpone literal postpone @
    c@ postpone literal postpone + exit
  then
  dup cell-range swap 2 - do i fetch, -2 +loop
  dup s" fpush," ?float,  runs kind? if postpone execute then ;
\ A local calls this code, and the cell before it is what TO
\ does
:noname ( body -- )  ?comp ?in-scope pop, ;
,  :noname r> 1+ push, ;  | constant local-action

\ The headers of the open definition's locals
512 | buffer: local-names
| : frame-size ( -- u )  'locals_used c@ ;
| : new-header ( u -- nt )
  'locals_used 1+ c@  swap 14 + 2/ over +
  dup 255 u> abort" Too many locals"  'locals_used 1+ c!
  2* local-names + ;
| : name! ( addr u nt -- )
  2dup c!  8 + swap 0 ?do
    over i + c@ dup 'A' - 26 u< bl and +  over i + c!
  loop 2drop ;
| : declare ( addr u kind -- )
  'definition_start @ 0= -14 and throw
  >r dup new-header dup >r name!  r>
  $4D over 1+ c!   \ a data word, immediate and compile only
  dup name>string + >r   \ which goes by those flags
  'locals_head @ over 2 + !  r@ over 4 + !  r@ over 6 + !
  'locals_head !  $20 ( JSR ) r@ c!  local-action r@ 1+ !
  frame-size r@ 3 + c!  r> r@ swap 4 + c!
  r> 3 and cells frame-size +
  dup 128 u> abort" Too many locals"  'locals_used c! ;
\ Give the locals that are newer than a header their values
| : bind ( nt -- )
  'locals_head @ 2dup = if 2drop exit then
  frame,  frame-size 'frame_size_at @ c!
  begin 2dup <> while
    dup name>int >body  dup no-value kind? if
      cell-range do 0 postpone literal i store, 2 +loop
    else pop, then
    cell+ @
  repeat 2drop ;

\ Declare a local that takes the top cell. An empty name does
\ nothing.
: (local) ( addr u -- )
  dup 0= if 2drop exit then
  'locals_head @ -rot 1 declare bind ;

\ Declare locals up to a bar. The first name takes the top cell.
: locals| ( "locals ... |" -- )
  begin next-word 2dup s" |" compare while (local) repeat 2drop
; immediate compile-only

\ The kind that a word such as F: or W^ stands for, or 0
| : kind-of ( addr u -- kind )
  2dup s" xt:" capscompare 0= if 2drop 1 runs or exit then
  2 <> if drop 0 exit then
  count toupper s" CWDF" rot scan nip >r
  c@ dup '^' = by-address and  swap ':' = over or
  r@ 0<> and if 4 r> - 1 max or else r> 2drop 0 then ;
| : closer? ( addr u -- flag )
  2dup s" }" str= -rot s" :}" str= or ;
\ A backslash starts a comment unless the list ends on its line
| : divider? ( addr u -- flag )
  2dup s" |" str= -rot s" \" str=
  source >in @ /string '}' scan nip and or ;
| : comment? ( addr u -- flag )
  2dup s" (" str= -rot s" \" str= or ;
| : list-item ( bits addr u -- bits' )
  2dup divider? if 2drop drop no-value exit then
  2dup comment? if find-name name>int execute exit then
  2dup kind-of ?dup if nip nip >r next-word r> else 1 then
  3 pick or declare ;
\ Declare locals up to :}. The last name takes the top cell.
\ Names after | start at zero, and all after -- is a comment.
\ D: or F: before a name makes it a double or a float.
: {: ( "locals ... :}" -- )
  'locals_head @ 0 begin next-word 2dup closer? 0= while
    2dup s" --" str= if
      begin 2drop next-word 2dup closer? until  2drop drop
      bind exit
    then list-item
  repeat 2drop drop bind ; immediate compile-only

\ Declare locals up to }, as {: does.
synonym { {: ( "locals ... }" -- )

\ Begin a part of a definition whose locals end at ENDSCOPE.
: scope ( -- )  'locals_head @ ; immediate compile-only

\ Forget the names of the locals declared since SCOPE.
: endscope ( -- )  'locals_head ! ; immediate compile-only
