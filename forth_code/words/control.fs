\ More control structures.

\ As ?DUP IF.
: ?dup-if ( x -- x | )
  postpone ?dup postpone if ; immediate compile-only

\ As ?DUP 0= IF.
: ?dup-0=-if ( x -- x | )
  postpone ?dup postpone 0= postpone if
; immediate compile-only

\ Return from the word if the flag is not zero.
: ?exit ( flag -- )
  postpone if postpone exit postpone then
; immediate compile-only

\ As DO, but skip the loop unless start is less than limit.
: +do ( limit start -- )
  postpone over postpone min postpone ?do
; immediate compile-only

\ As +DO, for unsigned numbers.
: u+do ( limit start -- )
  postpone over postpone umin postpone ?do
; immediate compile-only

\ Begin a loop that -LOOP ends. Skip it unless start is greater
\ than limit.
: -do ( limit start -- )
  postpone over postpone max postpone ?do
; immediate compile-only

\ As -DO, for unsigned numbers.
: u-do ( limit start -- )
  postpone over postpone umax postpone ?do
; immediate compile-only

\ The step for +LOOP, which would take in the limit
| : step-down ( u index -- n )
  'loop_limit @ -
  2dup u< if drop negate else nip invert then ;
\ Take u from the index, and go round again while it is above
\ the limit.
: -loop ( u -- )
  postpone i postpone step-down postpone +loop
; immediate compile-only

\ Begin a loop in which I counts from u down to 0.
: for ( u -- )
  postpone 0 postpone swap postpone do ; immediate compile-only

\ End a FOR loop.
: next ( -- )
  postpone true postpone +loop ; immediate compile-only

\ Return from the word, as EXIT does.
synonym ;s exit ( -- )

\ Do nothing. It tells gforth that no path leads here.
: unreachable ( -- ) ; immediate compile-only

\ Do nothing. It tells gforth which locals to keep at a BEGIN.
synonym assume-live unreachable ( -- )

\ Exchange the two innermost open control structures.
: but ( C: a b -- b a )  swap ; immediate compile-only

\ Copy the innermost BEGIN, for a second way back to it.
: yet ( C: dest -- dest dest )
  0 cs-pick ; immediate compile-only

\ Let the word being defined call itself by name.
: recursive ( -- )
  'definition_header @ ?dup if
    dup name>string find-name over <> if
      'locals_head @ over cell+ !  dup 'locals_head !
    then drop
  then ; immediate compile-only

\ Let the word being defined be found by name.
: reveal ( -- )
  'definition_start @ if postpone recursive then ;

\ --- Quotations ---

\ What [: sets aside of the definition around it
| : outer-state ( -- x1 x2 x3 x4 x5 )
  latestxt 'locals_head @ 'locals_used c@ 'framed c@
  'frame_size_at @ ;
| : outer-state! ( x1 x2 x3 x4 x5 -- )
  'frame_size_at !
  'framed c! 'locals_used c! 'locals_head ! 'latest_xt ! ;
\ Begin a nameless word within a definition. It cannot reach the
\ locals around it.
: [: ( -- )
  'definition_start @ 0= if :noname ['] :noname exit then
  postpone ahead  outer-state state @
  here 0 0 0 0 outer-state!  ['] outer-state ] ; immediate
\ End a nameless word, and give its execution token.
: ;] ( -- xt )
  depth 0= -22 and throw
  dup ['] :noname = if drop postpone ; exit then
  ['] outer-state <> -22 and throw
  postpone exit  state !  latestxt >r  outer-state!
  postpone then  r> state @ if postpone literal then
; immediate compile-only

\ --- Errors ---

\ The code after TRY is a subroutine that shares the word's
\ frame
| : end-attempt ( orig xt framed -- )
  if $60 c, else postpone exit then
  >r postpone then r> postpone literal postpone catch ;
\ Begin code whose errors IFERROR, RESTORE or ENDTRY-IFERROR
\ takes.
: try ( -- )
  postpone ahead here 'framed c@ ; immediate compile-only
\ End the code after TRY. What follows up to THEN runs if it
\ threw n.
: iferror ( -- n | )
  end-attempt postpone ?dup postpone if ; immediate compile-only
\ End the code after TRY. What follows always runs, with n on
\ the stack if it was thrown.
: restore ( -- n | )
  end-attempt postpone ?dup postpone drop
; immediate compile-only

\ As IFERROR, with no need for ENDTRY.
synonym endtry-iferror iferror ( -- n | )

\ End what TRY began, after IFERROR ... THEN or RESTORE.
: endtry ( -- ) ; immediate compile-only

\ Do nothing. It is for programs that clear a backtrace.
synonym nothrow align ( -- )

\ The last code that EXCEPTION gave
| create last-code  -4095 ,
\ A new code to THROW. Its message is not kept.
: exception ( addr u -- n )
  2drop -1 last-code +!  last-code @ ;

\ Holds the highest level of assertion that is compiled: 1.
create assert-level ( -- addr )  1 ,

| : ?assertion ( flag -- )  0= abort" Failed assertion" ;
\ The text goes up to a lone closing parenthesis
| : assertion ( level "text" -- )
  source >in @ /string drop
  begin parse-name dup while 2dup s" )" compare while 2drop
  repeat then  drop over -
  rot assert-level @ > if 2drop exit then
  evaluate postpone ?assertion ;
\ Fail unless the words up to ) give true.
: assert( ( "words ... <paren>" -- )
  1 assertion ; immediate compile-only

\ An assertion that is always compiled.
: assert0( ( "words ... <paren>" -- )
  0 assertion ; immediate compile-only

\ An assertion of level 1, as ASSERT( is.
synonym assert1( assert( ( "words ... <paren>" -- )

\ An assertion that is compiled from level 2 on.
: assert2( ( "words ... <paren>" -- )
  2 assertion ; immediate compile-only

\ An assertion that is compiled from level 3 on.
: assert3( ( "words ... <paren>" -- )
  3 assertion ; immediate compile-only

| : trace ( line -- )  cr ." line " 0 .r ." : " .s cr ;
\ Show the number of this line, and the stack.
: ~~ ( -- )
  sourceline# state @ if postpone literal postpone trace
  else trace then ; immediate
