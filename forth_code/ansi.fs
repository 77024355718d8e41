\ Colours and styles for the console, as gforth's file of this
\ name has them: <a red >fg bold a> attr!

begin-library

\ The colour black.
0 constant black ( -- colour )

\ The colour red.
1 constant red ( -- colour )

\ The colour green.
2 constant green ( -- colour )

\ The colour yellow.
3 constant yellow ( -- colour )

\ The colour blue.
4 constant blue ( -- colour )

\ The fifth colour, which most terminals show as magenta.
5 constant brown ( -- colour )

\ The colour cyan.
6 constant cyan ( -- colour )

\ The colour white.
7 constant white ( -- colour )

\ The style of bold letters.
1 constant bold ( -- attr )

\ The style of underlined letters.
2 constant underline ( -- attr )

\ The style of blinking letters.
4 constant blink ( -- attr )

\ The style that exchanges the two colours.
8 constant invers ( -- attr )

\ A colour for the background. Black leaves the usual one.
: >bg ( colour -- attr )  4 lshift ;

\ A colour for the letters. Black leaves the usual one.
: >fg ( colour -- attr )  8 lshift ;

\ The colour of the background.
: bg> ( attr -- colour )  4 rshift 15 and ;

\ The colour of the letters.
: fg> ( attr -- colour )  8 rshift 15 and ;

\ Begin a list of colours and styles.
-1 0 2constant <a ( -- -1 0 )

\ End the list, and give all of it in one cell.
: a> ( -1 attr ... -- attr' )
  begin swap dup -1 <> while or repeat drop ;

\ Holds what ATTR! set last.
variable attr ( -- addr )

| : ?colour ( colour first-code -- )
  over if + ;pn else 2drop then ;
| : ?style ( style code -- )
  swap attr @ and if ;pn else drop then ;
\ Print in these colours and styles from now on. 0 is plain.
: attr! ( attr -- )
  dup attr !  esc[ 0 pn  dup fg> 30 ?colour  bg> 40 ?colour
  bold 1 ?style  underline 4 ?style  blink 5 ?style
  invers 7 ?style  'm' emit ;

end-library
