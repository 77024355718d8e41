\ Conditions and loops outside definitions.

\ Read what follows only if the next word is defined.
: [ifdef] ( "name" -- )
  [ ' [defined] compile, ' [if] compile, ] ; immediate

\ Read what follows only if the next word is not defined.
: [ifundef] ( "name" -- )
  [ ' [undefined] compile, ' [if] compile, ] ; immediate

\ The same as [IFUNDEF].
synonym [ifndef] [ifundef] ( "name" -- )

\ End an [IF], as [THEN] does.
synonym [endif] [then] ( -- )

\ Up to four loops, each an index, a limit and a saved input
| variable open-loops
4 9 * cells | buffer: loops
| : innermost ( -- addr )
  open-loops @ dup 0= -22 and throw  1- 3 and 18 * loops + ;
| : repeat-text ( flag -- )
  0= if -1 open-loops +! exit then
  innermost 4 + 12 bounds do i @ 2 +loop  6 restore-input
  abort" A loop at the console must be on one line" ;
\ Begin text that is read again and again, as DO begins code.
: [do] ( limit start -- )
  1 open-loops +!  innermost 2!  save-input drop
  0 10 do innermost 4 + i + ! -2 +loop ; immediate

\ The index of the innermost [DO].
: [i] ( -- n )
  innermost @ state @ if postpone literal then ; immediate

\ As +LOOP, for the text after [DO].
: [+loop] ( n -- )
  innermost 2@ swap - >r  dup innermost +!
  dup r@ + r@ xor  swap r> xor and 0< 0= repeat-text ; immediate

\ As LOOP, for the text after [DO].
: [loop] ( -- )  1 [ ' [+loop] compile, ] ; immediate

\ Begin text that is read with [I] from u down to 0.
: [for] ( u -- )  0 swap [ ' [do] compile, ] ; immediate

\ End the text after [FOR].
: [next] ( -- )  true [ ' [+loop] compile, ] ; immediate

\ Begin text that is read again until [UNTIL] takes true.
: [begin] ( -- )  0 0 [ ' [do] compile, ] ; immediate

\ Go back to [BEGIN] if the flag is zero.
: [until] ( flag -- )  0= repeat-text ; immediate

\ Go back to [BEGIN].
: [again] ( -- )  true repeat-text ; immediate

\ Skip the text up to the matching [LOOP], [+LOOP] or [REPEAT]
| : skip-loop ( -- )
  1 begin next-word
    2dup s" [do]" capscompare 0= >r
    2dup s" [?do]" capscompare 0= r> or >r
    2dup s" [begin]" capscompare 0= r> or >r
    2dup s" [loop]" capscompare 0= >r
    2dup s" [+loop]" capscompare 0= r> or >r
    2dup s" [until]" capscompare 0= r> or >r
    s" [repeat]" capscompare 0= r> or  r> - +
  ?dup 0= until ;

\ As [DO], but skip the text if start equals limit.
: [?do] ( limit start -- )
  2dup = if 2drop skip-loop else [ ' [do] compile, ] then
; immediate

\ Leave the text after [BEGIN], past [REPEAT], on a zero flag.
: [while] ( flag -- )
  0= if false repeat-text skip-loop then ; immediate

\ Go back to [BEGIN].
synonym [repeat] [again] ( -- )
