\ The words of fig-Forth that are named or work differently from
\ today's: arithmetic, flags, and defining words.

fig-wordlist set-current

\ Change the sign of a number.
synonym minus negate ( n -- -n )

\ Change the sign of a double.
synonym dminus dnegate ( d -- -d )

\ Negate n1 if n2 is negative.
: +- ( n1 n2 -- n )  0< if negate then ;

\ Negate d if n is negative.
: d+- ( d n -- d' )  0< if dnegate then ;

\ Copy the top cell, unless it is zero.
synonym -dup ?dup ( x -- x x | 0 )

\ Turn a number into a double.
synonym s->d s>d ( n -- d )

\ Multiply, unsigned, giving a double.
synonym u* um* ( u1 u2 -- ud )

\ Divide a double by a number, unsigned.
synonym u/mod um/mod ( ud u -- remainder quotient )

\ Divide a double by a number, unsigned.
synonym u/ um/mod ( ud u -- remainder quotient )

\ Divide a double by a number, rounding towards zero.
synonym m/ sm/rem ( d n -- remainder quotient )

\ In fig: divide unsigned, giving a double as the quotient.
: m/mod ( ud u -- remainder ud' )
  >r 0 r@ um/mod r> swap >r um/mod r> ;

\ In fig: copy the nth cell, counted from 1. 2 PICK is OVER.
: pick ( ... n -- ... x )  1- pick ;

\ In fig: bring up the nth cell, counted from 1. 3 ROLL is ROT.
: roll ( ... n -- ... )  1- roll ;

\ Fill memory with blanks.
synonym blanks blank ( addr u -- )

\ Flip these bits in the byte at an address.
: toggle ( addr bits -- )  over c@ xor swap c! ;

\ In fig: empty the stack.
code sp! ( ... -- )  s0 ldx  end-code

\ In fig: empty the return stack. The word must not return.
code rp! ( -- )
  pla ply  'scratch stx.z  r0 ldx dex txs  'scratch ldx.z
  phy pha
end-code

\ --- Flags ---

\ In fig: 1 if the cells are equal, or else 0.
: = ( x1 x2 -- flag )  = negate ;

\ In fig: 1 if n1 is less than n2, or else 0.
: < ( n1 n2 -- flag )  < negate ;

\ In fig: 1 if n1 is greater than n2, or else 0.
: > ( n1 n2 -- flag )  > negate ;

\ In fig: 1 if u1 is less than u2, unsigned, or else 0.
: u< ( u1 u2 -- flag )  u< negate ;

\ In fig: 1 if the number is negative, or else 0.
: 0< ( n -- flag )  0< negate ;

\ In fig: 1 if the cell is zero, or else 0.
: 0= ( x -- flag )  0= negate ;

fig-wordlist >order
\ In fig: 1 if the flag is false, or else 0.
synonym not 0= ( flag -- flag' )
previous

\ --- The dictionary. A word's PFA is its execution token plus 3

\ Holds HERE.
'cp constant dp ( -- addr )

\ The bytes left in the dictionary.
synonym free unused ( -- u )

\ The bytes that fig.fs and the words after it take.
: size ( -- u )  here fig-start - ;

\ The execution token of the word with this PFA.
: cfa ( pfa -- xt )  3 - ;

fig-wordlist >order

\ The header of the word with this PFA.
: nfa ( pfa -- nt )  cfa int>name ;

\ The link in the header of the word with this PFA.
: lfa ( pfa -- addr )  nfa 2+ ;

previous

\ The PFA of the word with this header.
: pfa ( nt -- pfa )  name>int 3 + ;

\ Print the name in a header.
: id. ( nt -- )  name>string type space ;

| : ?literal ( x -- x | )  state @ if postpone literal then ;
| : ?2literal ( d -- d | )  state @ if postpone 2literal then ;

\ In fig: the PFA of the next word, in a definition or not. For
\ a variable or a constant, that is where its value is.
: ' ( "name" -- pfa )  ' 3 + ?literal ; immediate

\ In fig: compile x, or outside a definition leave it.
: literal ( x -- x | )  ?literal ; immediate

\ In fig: compile a double, or outside a definition leave it.
: dliteral ( d -- d | )  ?2literal ; immediate

\ In fig: make a variable that starts with the value x.
: variable ( x "newname" -- )  >r create r> , ;

\ In fig: make a variable that starts with the double d.
: 2variable ( d "newname" -- )  2>r create 2r> , , ;

\ In fig: make a word that gives x. Storing at its PFA changes
\ it everywhere.
synonym constant value ( x "newname" -- )

\ Begin a word whose action follows DOES>.
synonym <builds create ( "newname" -- )

| variable created

\ In fig: make a word that gives its PFA. After SMUDGE it runs
\ the machine code there instead.
: create ( "newname" -- )  create latestnt created ! ;

\ Called in place of CREATE's action, it returns into the body.
\ The call stays one that ;CODE and DOES> can aim elsewhere
| code run-body ( -- )  0 ldy.#  end-code

\ In fig: turn a word just made by CREATE into machine code.
\ Hide any other newest word, or show it again.
: smudge ( -- )
  latestnt created @ = if
    0 created !  ['] run-body latestxt 1+ !
  else smudge then ;

\ In fig: begin a new word, and search the current vocabulary.
: : ( "newname" -- )  own-context !csp : ;

\ --- Numbers with a point in them ---

| : in-dialect? ( -- flag )
  false >r get-order
  begin ?dup while swap fig-wordlist = r> or >r 1- repeat r> ;

\ The name of the open definition, once SMUDGE has shown it
| : itself? ( addr u -- flag )
  pad swap 2dup 2>r move  2r@ lower  pad c@ $80 xor pad c!
  2r> latestnt name>string compare 0= ;

| : recognise ( addr u -- flag )
  state @ if latestnt 8 + c@ $80 and if
    2dup itself? if 2drop postpone recurse true exit then
  then then
  [ recognizer @ ] [if]
    2dup 2>r [ recognizer @ compile, ] 2r> rot
    if 2drop true exit then
  [then]
  2dup >double >r 2swap s" ." search nip nip r> and
  in-dialect? and dup >r if ?2literal else 2drop then r> ;

' recognise recognizer !
