\ Everyday words that toolbelt.fs also loads, all at once.

\ Set a cell to true.
: on ( addr -- )  true swap ! ;

\ Set a cell to false.
: off ( addr -- )  false swap ! ;

\ Negate n1 if n2 is negative.
: ?negate ( n1 n2 -- n )  0< if negate then ;

\ Negate d if n is negative.
: ?dnegate ( d n -- d' )  0< if dnegate then ;

\ Fetch 16 bits, which here is a whole cell.
synonym w@ @ ( addr -- x )

\ Store 16 bits, which here is a whole cell.
synonym w! ! ( x addr -- )

\ Append 16 bits to the dictionary, which here is a whole cell.
synonym w, , ( x -- )

\ Set the stack pointer to what SP@ gave.
code sp! ( ... addr -- ... )  ' dup jsr  0 lda.zx  tax  end-code

\ Set the return stack pointer to what RP@ gave.
code rp! ( addr -- )
  ' 1- jsr  0 ldy.zx  inx inx  'scratch stx.z
  pla  'scratch 1+ sta.z  pla  phy plx txs
  pha  'scratch 1+ lda.z  pha  'scratch ldx.z
end-code

\ Copy a string of up to 255 characters to addr2, after its
\ length.
: place ( addr1 u addr2 -- )
  over 255 u> -18 and throw
  2dup 2>r  1+ swap move  2r> c! ;

\ Step along a string while a character is this one, or is not
| : step-while ( addr u char same? -- addr' u' )
  2>r begin dup while over c@ 2r@ >r = r> = while
    1 /string
  repeat then 2r> 2drop ;

\ Step along a string to the first such character, or its end.
: scan ( addr u char -- addr' u' )  false step-while ;

\ Step along a string past a run of this character.
: skip ( addr u char -- addr' u' )  true step-while ;

\ The first character of the next word, in a definition or not.
: ascii ( "name" -- char )
  char state @ if postpone literal then ; immediate

\ Read and print numbers in base 2.
: binary ( -- )  2 base ! ;

\ The address of the buffer that holds a typed line.
'line_buffer constant tib ( -- addr )

\ Holds the length of the line that EXPECT read.
variable span ( -- addr )

\ Read a line of up to u characters. Its length goes to SPAN.
: expect ( addr u -- )  accept span ! ;

\ Leave the innermost DO loop if the flag is not zero.
: ?leave ( flag -- )
  postpone if postpone leave postpone then
; immediate compile-only

\ As OF, but with a flag: if it is not zero, drop x and run up
\ to ENDOF.
: ?of ( x flag -- | x )
  postpone if postpone drop ; immediate compile-only

\ The header of the word with this execution token, or 0.
synonym >name int>name ( xt -- nt )

\ The execution token of the word with this header.
synonym name> name>int ( nt -- xt )

\ The execution token of the CREATEd word with this body.
: body> ( addr -- xt )  3 - ;

\ Print the name in a header.
: .name ( nt -- )  name>string type space ;
