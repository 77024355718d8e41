\ The turtle.

\ Its place has 16 bits of fraction, so small steps add up
| 2variable turtle-x   | 2variable turtle-y
| variable bearing   | variable lifted

\ The sines of 0 to 90 degrees, times 16384
| create sines
  0 , 286 , 572 , 857 , 1143 , 1428 , 1713 ,
  1997 , 2280 , 2563 , 2845 , 3126 , 3406 , 3686 ,
  3964 , 4240 , 4516 , 4790 , 5063 , 5334 , 5604 ,
  5872 , 6138 , 6402 , 6664 , 6924 , 7182 , 7438 ,
  7692 , 7943 , 8192 , 8438 , 8682 , 8923 , 9162 ,
  9397 , 9630 , 9860 , 10087 , 10311 , 10531 , 10749 ,
  10963 , 11174 , 11381 , 11585 , 11786 , 11982 , 12176 ,
  12365 , 12551 , 12733 , 12911 , 13085 , 13255 , 13421 ,
  13583 , 13741 , 13894 , 14044 , 14189 , 14330 , 14466 ,
  14598 , 14726 , 14849 , 14968 , 15082 , 15191 , 15296 ,
  15396 , 15491 , 15582 , 15668 , 15749 , 15826 , 15897 ,
  15964 , 16026 , 16083 , 16135 , 16182 , 16225 , 16262 ,
  16294 , 16322 , 16344 , 16362 , 16374 , 16382 , 16384 ,
| : sine ( degrees -- n )
  180 /mod swap 180 over - min cells sines + @
  swap 1 and if negate then ;
| : advance ( n degrees addr -- )
  >r sine m* d2* d2* r@ 2@ d+ r> 2! ;
| : place! ( n addr -- ) $8000 -rot 2! ;

\ Where the turtle is.
: position ( -- x y ) turtle-x @ turtle-y @ ;
\ Put the turtle somewhere, without drawing.
: moveto ( x y -- ) swap turtle-x place! turtle-y place! ;
\ Draw a line from the turtle to here, and put the turtle here.
: lineto ( x y -- ) position 2over line moveto ;
\ The turtle's direction in degrees: 0 is up, 90 right.
: heading ( -- degrees ) bearing @ ;
\ Point the turtle in a direction.
: setheading ( degrees -- ) s>d 360 fm/mod drop bearing ! ;
\ Turn the turtle clockwise.
: right ( degrees -- ) 360 mod heading + setheading ;
\ Turn the turtle anticlockwise.
: left ( degrees -- ) 360 mod negate right ;
\ Move the turtle n pixels on, drawing if its pen is down.
: forward ( n -- )
  dup position 2swap heading turtle-x advance
  heading 270 + turtle-y advance
  lifted @ if 2drop else position line then ;
\ Move the turtle n pixels back, drawing if its pen is down.
: backward ( n -- ) negate forward ;
\ Let the turtle move without drawing.
: penup ( -- ) true lifted ! ;
\ Let the turtle draw as it moves.
: pendown ( -- ) false lifted ! ;
\ Put the turtle in the middle, facing up, with its pen down.
: home ( -- ) 160 100 moveto 0 bearing ! pendown ;
home
