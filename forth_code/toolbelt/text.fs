\ Strings, numbers as text, and the console.

\ Copy a string of up to 255 characters to addr2, after its
\ length.
: place ( addr1 u addr2 -- )
  over 255 u> -18 and throw
  2dup 2>r  1+ swap move  2r> c! ;

\ Append the text up to a quote as a counted string.
: ", ( "text<quote>" -- )
  '"' parse here over 1+ allot place ;

\ The text up to a quote, as a counted string.
synonym "" c" ( "text<quote>" -- addr )

\ Step along a string while a character is this one, or is not
| : step-while ( addr u char same? -- addr' u' )
  2>r begin dup while over c@ 2r@ >r = r> = while
    1 /string
  repeat then 2r> 2drop ;

\ Step along a string to the first such character, or its end.
: scan ( addr u char -- addr' u' )  false step-while ;

\ Step along a string past a run of this character.
: skip ( addr u char -- addr' u' )  true step-while ;

\ True if u bytes at the two addresses are the same.
: s= ( addr1 addr2 u -- flag )  tuck compare 0= ;

\ Turn a letter from a to z into its capital.
: upc ( char -- char' )  dup 'a' - 26 u< bl and - ;

\ Turn the letters of a string into capitals, where they are.
: upper ( addr u -- )  bounds ?do i c@ upc i c! loop ;

\ The first character of the next word, in a definition or not.
: ascii ( "name" -- char )
  char state @ if postpone literal then ; immediate

\ Read and print numbers in base 2.
: binary ( -- )  2 base ! ;

| : hex. ( u digits -- )
  base @ >r hex  0 tuck <# ?do # loop #> type space  r> base ! ;

\ Print a byte as two hex digits, whatever BASE is.
: .byte ( x -- )  2 hex. ;

\ Print a cell as four hex digits, whatever BASE is.
: .word ( x -- )  4 hex. ;

\ Read a counted string as a number, and say how many cells it
\ takes. A comma or a point among the digits makes a double.
: number? ( addr -- 0 | n 1 | d 2 )
  count >double 0= if 2drop 0 exit then
  dpl @ 0< if drop 1 else 2 then ;

\ The address of the buffer that holds a typed line.
line-buffer constant tib ( -- addr )

\ Holds the length of the line that EXPECT read.
variable span ( -- addr )

\ Read a line of up to u characters. Its length goes to SPAN.
: expect ( addr u -- )  accept span ! ;

\ Rub out the last character printed on this line, if any.
: bs ( -- )
  out @ if 8 emit space 8 emit  -4 out +! then ;

\ For a long listing: a space pauses until the next key, and any
\ other key gives true, to end it.
: halt? ( -- flag )
  key? dup if
    drop key dup bl = if drop key then  bl <>
  then ;
