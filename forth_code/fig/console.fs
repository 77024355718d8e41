\ The keyboard, parsing, and numbers as text.

\ Those of graphics.fs count, whichever is loaded first
[undefined] inverse [if]
\ Move the cursor to a line and a column, both from 0.
: at ( line column -- )  swap at-xy ;

\ Clear the screen.
synonym cls page ( -- )

\ Print in reversed colours from now on, or with 0 plainly.
: inverse ( flag -- )
  if s\" \e[7m" else s\" \e[27m" then type ;
[then]

fig-wordlist set-current

\ 1 if a key has been pressed, or else 0. Text that was typed
\ ahead or pasted is left for the prompt.
: ?terminal ( -- flag )
  key? dup $F003 c@ 0= and if key drop then negate ;

\ Wait for a key.
synonym get key ( -- char )

\ In fig: holds the address of the buffer for a typed line.
create tib ( -- addr )  'line_buffer ,

\ Holds the offset in the source at which parsing goes on.
synonym in >in ( -- addr )

\ In fig: read up to u characters, and put two zeros after them.
: expect ( addr u -- )  over swap accept + 0 swap ! ;

\ Copy a counted string, with two blanks after it
| : lay ( addr1 addr2 -- )
  tuck over c@ 1+ move  count + 2 blank ;

\ Parse up to a delimiter, and put the counted text at PAD,
\ filled out to a line with blanks.
: text ( char "text<char>" -- )  pad 65 blank  word pad lay ;

\ The byte is the name's length, plus 128, plus 64 if immediate
| : found ( nt | 0 -- pfa byte 1 | 0 )
  dup if
    dup name>int 3 +  swap count swap c@ 4 and 4 lshift +
    128 +  1
  then ;

\ Look up the next word, and leave its name at HERE. The byte is
\ its length, plus 128, plus 64 if it is immediate.
: -find ( "name" -- pfa byte 1 | 0 )
  bl word dup here lay  count find-name found ;

\ Names are kept in small letters
| : lower ( addr u -- )
  bounds ?do i c@ dup 'A' - 26 u< bl and + i c! loop ;

\ As -FIND, for a counted string, among a header and the older
\ ones of its vocabulary.
: (find) ( addr nt -- pfa byte 1 | 0 )
  swap pad lay  pad count lower
  begin dup while dup name>string pad count compare while
    2+ @
  repeat then found ;

\ In fig: parse up to a delimiter, and put the counted text at
\ HERE.
: word ( char "text<char>" -- )  word here lay ;

\ Step from an offset while a character is this one, or is not
| : run ( addr char offset same? -- addr char offset' )
  >r begin 2 pick over + c@ ?dup while 2 pick = r@ = while
    1+
  repeat then r> drop ;

\ Find a word in text that ends with a zero: the offsets of its
\ start, of its end, and of what follows the delimiter.
: enclose ( addr char -- addr start end next )
  0 true run dup >r false run nip
  2dup + c@ if dup 1+ else dup r@ 1+ max swap then  r> -rot ;

\ Add the digits from addr+1 on to d. Gives the address of the
\ first character that is no digit.
: (number) ( d addr -- d' addr' )
  1+ dup >r true >number drop
  dup r> - dpl @ 0< 0= and dpl +! ;

\ In fig: read a counted string as a double. A blank or a zero
\ ends it early, so text from EXPECT needs no count.
: number ( addr -- d )
  count 1- 255 and 1+ over + over
  begin 2dup <> over c@ bl > and while 1+ repeat nip over -
  >double 0= abort" Not a number" ;

\ In fig: the value of a digit in a base.
: digit ( char base -- n 1 | 0 )  digit negate ;

\ --- Pictured output, which grows down from PAD ---

fig-wordlist >order

\ Holds the address of the character that was held last.
variable hld ( -- addr )

\ In fig: begin the text of a number, below PAD.
: <# ( -- )  pad hld ! ;

\ In fig: put a character in front of the text.
: hold ( char -- )
  hld @ here - 1- 256 u< 0= -17 and throw
  true hld +!  hld @ c! ;

\ In fig: put the last digit in front of the text.
: # ( ud -- ud' )
  [ previous ] <# # 2dup #> [ fig-wordlist >order ]
  drop c@ hold ;

\ In fig: put all the digits in front of the text.
: #s ( ud -- 0 0 )  begin # 2dup d0= until ;

\ In fig: put a minus sign in front if n is negative.
: sign ( n d -- d )  rot 0< if '-' hold then ;

\ In fig: end the text of a number, and give it.
: #> ( d -- addr u )  2drop hld @ pad over - ;

\ A cell for a program to keep the width of its numbers in.
variable fld ( -- addr )

\ Print the name of the processor.
: .cpu ( -- )  ." 65C02 " ;

\ Leave Forth.
synonym mon bye ( -- )
