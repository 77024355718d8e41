\ Strings, numbers as text, and the console.

\ Append the text up to a quote as a counted string.
: ", ( "text<quote>" -- )
  '"' parse here over 1+ allot place ;

\ The text up to a quote, as a counted string.
synonym "" c" ( "text<quote>" -- addr )

\ True if u bytes at the two addresses are the same.
: s= ( addr1 addr2 u -- flag )  tuck compare 0= ;

\ Turn a letter from a to z into its capital.
: upc ( char -- char' )  dup 'a' - 26 u< bl and - ;

\ Turn the letters of a string into capitals, where they are.
: upper ( addr u -- )  bounds ?do i c@ upc i c! loop ;

| : hex. ( u digits -- )
  base @ >r hex  0 tuck <# ?do # loop #> type space  r> base ! ;

\ Print a byte as two hex digits, whatever BASE is.
: .byte ( x -- )  2 hex. ;

\ Print a cell as four hex digits, whatever BASE is.
: .word ( x -- )  4 hex. ;

\ Read a counted string as a number, and say how many cells it
\ takes. A comma or a point among the digits makes a double.
: integer? ( addr -- 0 | n 1 | d 2 )
  count >double 0= if 2drop 0 exit then
  dpl @ 0< if drop 1 else 2 then ;

\ As INTEGER?, or after float-glossary's FLOATS as FNUMBER?.
defer number? ( addr -- 0 | n 1 | d 2 | 3 )
' integer? is number?

\ The interpreter, too, takes 12,34 as a double
| : recognise ( addr u -- d true | false )
  2dup ',' scan nip if
    2dup >double if
      2swap 2drop  state @ if postpone 2literal then  true exit
    then 2drop
  then
  [ recognizer @ ] [if] [ recognizer @ compile, ]
  [else] 2drop false [then] ;
' recognise recognizer !

\ Rub out the last character printed on this line, if any.
: bs ( -- )
  out @ if 8 emit space 8 emit  -4 out +! then ;

\ For a long listing: a space pauses until the next key, and any
\ other key gives true, to end it. Lines that were typed ahead,
\ or that come from a pipe, are left alone.
: halt? ( -- flag )
  key? $F01D c@ 1 <> and dup if
    drop key dup bl = if drop key then  bl <>
  then ;
