\ Strings, parsing, and numbers as text.

\ Append a string to the counted string at addr2.
: +place ( addr1 u addr2 -- )
  2dup c@ + 255 u> -18 and throw
  2dup 2>r  count + swap move  2r> c+! ;

\ Append u bytes to the dictionary.
: mem, ( addr u -- )  here swap dup allot move ;

\ Append a counted string to the dictionary.
: s, ( addr u -- )
  dup 255 u> -18 and throw  here over 1+ allot place ;

\ Append a counted string to the dictionary, as S, does.
synonym string, s, ( addr u -- )

\ Append the text up to a quote as a counted string.
: ," ( "text<quote>" -- )  '"' parse s, ;

\ Print text that may have the escapes of S\" in it.
: .\" ( "escaped-text<quote>" -- )
  [ ' s\" compile, ] state @ if postpone type else type then
; immediate

\ Take the next word from the source, as PARSE-NAME does.
synonym parse-word parse-name ( "name" -- addr u )

\ Take the next word from the source, as PARSE-NAME does.
synonym name parse-name ( "name" -- addr u )

\ As WORD, but it gives an address and a length.
: sword ( char "text<char>" -- addr u )
  >r begin source >in @ /string 0> swap c@ r@ = and while
    1 >in +!
  repeat r> parse ;

\ Holds the length of the text being interpreted.
'input_state cell+ constant #tib ( -- addr )

\ True if two strings are the same.
: str= ( addr1 u1 addr2 u2 -- flag )  compare 0= ;

\ True if the first string sorts before the second.
: str< ( addr1 u1 addr2 u2 -- flag )  compare 0< ;

\ True if the first string starts with the second.
: string-prefix? ( addr1 u1 addr2 u2 -- flag )
  2>r r@ umin 2r> compare 0= ;

\ True if the first string ends with the second.
: string-suffix? ( addr1 u1 addr2 u2 -- flag )
  2>r dup r@ - 0 max /string 2r> compare 0= ;

\ Turn a letter from a to z into its capital.
: toupper ( char -- char' )  dup 'a' - 26 u< bl and - ;

\ As COMPARE, but capitals and small letters count as the same.
: capscompare ( addr1 u1 addr2 u2 -- -1|0|1 )
  rot 2dup swap - sgn -rot umin swap >r 0 ?do
    over i + c@ toupper  over i + c@ toupper - ?dup if
      nip nip sgn unloop r> drop exit
    then
  loop 2drop r> ;

\ Shorten a string to end with its last such character.
: scan-back ( addr u char -- addr u' )
  >r begin dup while 2dup + 1- c@ r@ <> while 1- repeat then
  r> drop ;

\ The text of a string that ends with a zero byte.
: cstring>sstring ( addr -- addr u )  true 2dup 0 scan nip - ;

\ Compare u bytes at two addresses, as COMPARE does.
: -text ( addr1 u addr2 -- -1|0|1 )  over compare ;

\ Copy u bytes, the highest first, as CMOVE> does.
synonym <cmove cmove> ( from to u -- )

\ A copy of a string in the heap.
: save-mem ( addr1 u -- addr2 u )
  dup allocate throw swap 2dup 2>r move 2r> ;

\ Make a string in the heap u2 bytes longer. They are at addr2.
: extend-mem ( addr1 u1 u2 -- addr2 addr3 u1+u2 )
  over + rot over resize throw  rot over + -rot swap ;

\ Add the second string to the first, which is in the heap.
: append ( addr1 u1 addr2 u2 -- addr3 u3 )
  2swap 2 pick extend-mem 2>r swap move 2r> ;

\ Join two strings into a new one in the heap.
: s+ ( addr1 u1 addr2 u2 -- addr3 u3 )
  2swap save-mem 2swap append ;

\ --- Characters ---

here 10 c, 1
\ The string that ends a line: one line feed.
2constant newline ( -- addr u )

\ The code of the bell: 7.
7 constant #bell ( -- char )

\ The code of a backspace: 8.
8 constant #bs ( -- char )

\ The code of a tab: 9.
9 constant #tab ( -- char )

\ The code of a line feed: 10.
10 constant #lf ( -- char )

\ The code of a form feed: 12.
12 constant #ff ( -- char )

\ The code of a carriage return: 13.
13 constant #cr ( -- char )

\ The code of the escape key: 27.
27 constant #esc ( -- char )

\ The code of the delete key: 127.
127 constant #del ( -- char )

\ The code of Ctrl-D, which ends the input: 4.
4 constant #eof ( -- char )

\ The control code of the next word's first letter.
: ctrl ( "name" -- char )
  char 31 and state @ if postpone literal then ; immediate

\ Print a blank for each character of a string.
: typewhite ( addr u -- )  x-width spaces ;

\ Move the cursor n places to the left.
: backspaces ( n -- )  0 max 0 ?do 8 emit loop ;

\ Begin an escape sequence for the terminal.
: esc[ ( -- )  27 emit '[' emit ;

\ Print a number of an escape sequence.
: pn ( n -- )  0 dec.r ;

\ Print a semicolon and the next number of an escape sequence.
: ;pn ( n -- )  ';' emit pn ;

| : nudge ( n letter-back letter-on -- )
  2 pick 0< if drop else nip then
  over if esc[ swap abs pn emit else 2drop then ;
\ Move the cursor to the right and down by so many places.
: at-deltaxy ( columns rows -- )  'A' 'B' nudge 'D' 'C' nudge ;

\ --- Numbers ---

\ Holds the digits after the point of the number read last, or
\ -1 if it had no point.
'dpl constant dpl ( -- addr )

\ Read a number as the interpreter does, always as a double.
: s>number? ( addr u -- d flag )
  ['] number catch if 2drop 0 0 false exit then
  dpl @ 0< if drop 'number 2@ swap then true ;

\ As S>NUMBER?, but zero stands for a failure.
: s>number ( addr u -- d )  s>number? drop ;

\ Read a number that has no sign, as a double.
: s>unumber? ( addr u -- ud flag )
  2dup '-' scan nip 0= >r s>number? r> and ;

\ Read a number. The top cell is 0 for a failure, -1 for a
\ single and above zero for a double.
: snumber? ( addr u -- 0 | n -1 | d n )
  s>number? 0= if 2drop 0 exit then
  dpl @ dup 0< if nip else 1+ then ;

\ As SNUMBER? for a counted string, which stays if it is none.
: number? ( addr -- addr 0 | n -1 | d n )
  dup >r count snumber? ?dup if r> drop else r> 0 then ;

\ Take digits into ud, starting after the address.
: convert ( ud1 addr1 -- ud2 addr2 )  1+ true >number drop ;

\ Run a word with BASE set to u.
: base-execute ( ... xt u -- ... )
  base @ >r base ! catch r> base ! throw ;

\ Print a number in decimal, whatever BASE is.
: dec. ( n -- )  ['] . 10 base-execute ;

\ Print a number in decimal at the right of a field.
: dec.r ( n width -- )  ['] .r 10 base-execute ;

\ Print a number as $ and hex digits, whatever BASE is.
: hex. ( u -- )  '$' emit ['] u. 16 base-execute ;

\ Begin pictured output, as <# does. It does not nest.
synonym <<# <# ( -- )

\ End what <<# began.
synonym #>> align ( -- )
