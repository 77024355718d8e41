\ The spellings of the embedded glossary, whose angles are in
\ degrees.

\ The wordlist of the embedded glossary's floating-point words,
\ with angles in degrees. Use it with >ORDER.
wordlist constant float-glossary ( -- wid )

pi 180e f/ | fconstant degree

| : degree-sine ( turn -- ) ( F: x -- y )
  90 s>f reduce fdrop degree f* small-sine ;

float-glossary dup >order set-current

\ Turn degrees into radians.
: deg>rad ( F: r -- r' )  degree f* ;

\ Turn radians into degrees.
: rad>deg ( F: r -- r' )  degree f/ ;

\ In float-glossary: the sine of an angle in degrees.
: fsin ( F: r -- r' )  0 degree-sine ;

\ In float-glossary: the cosine of an angle in degrees.
: fcos ( F: r -- r' )  1 degree-sine ;

\ In float-glossary: the tangent of an angle in degrees.
: ftan ( F: r -- r' )  fdup fsin fswap fcos f/ ;

\ In float-glossary: the angle in degrees that has this sine.
: fasin ( F: r -- r' )  fasin rad>deg ;

\ In float-glossary: the angle in degrees that has this cosine.
: facos ( F: r -- r' )  facos rad>deg ;

\ In float-glossary: the angle in degrees that has this tangent.
: fatan ( F: r -- r' )  fatan rad>deg ;

\ The whole part of a float, as a double.
synonym dint f>d ( -- d ) ( F: r -- )

\ The whole part of a float, as a number.
synonym sint f>s ( -- n ) ( F: r -- )

\ The whole part of a float.
synonym fint ftrunc ( F: r -- r' )

\ Print a float with an exponent.
synonym e. fs. ( F: r -- )

\ True if the float is less than zero.
synonym f<0 f0< ( -- flag ) ( F: r -- )

\ True if the float is zero.
synonym f=0 f0= ( -- flag ) ( F: r -- )

\ True if the float is greater than zero.
: f>0 ( -- flag ) ( F: r -- )  top-cell 0> ;

\ True if the float is negative. The float stays.
: fsign ( -- flag ) ( F: r -- r )  negative? ;

\ The square root.
synonym fsqr fsqrt ( F: r -- r' )

\ e to the power r.
synonym fe^x fexp ( F: r -- r' )

\ 10 to the power r.
synonym f10^x falog ( F: r -- r' )

\ r1 to the power r2.
synonym fx^y f** ( F: r1 r2 -- r )

\ r to the power n.
: fx^n ( n -- ) ( F: r -- r' )  s>f f** ;

\ Divide r1 by r2. The quotient is whole, and the remainder has
\ the sign of r1.
: fseparate ( F: r1 r2 -- remainder quotient )  f/mod ;

\ The remainder of r1 divided by r2. It has the sign of r1.
: ffrac ( F: r1 r2 -- r )  f/mod fdrop ;

\ The double, shifted left n times, as a float.
: dnorm ( d n -- ) ( F: -- r )  -rot d>f fscale ;

\ Make a table of n floats, the top one first. The new word
\ takes an index from 0 and gives that float.
: farray ( n "newname" -- ) ( F: rn-1 ... r0 -- )
  create dup , 0 ?do f, loop
  does> 2dup @ u< 0= ?range  cell+ swap floats + f@ ;

\ Read the next word as a float, even if it has no point. Gives
\ 3 if it is one, or 0.
: f#in ( "number" -- 3 | 0 ) ( F: -- r | )
  parse-name read-float 3 and ;

\ The next word is a float, even if it has no point.
: f# ( "number" -- ) ( F: -- r )
  f#in 0= ?argument ?fliteral ; immediate

\ Read a counted string as a number, a double or a float, and
\ say which. An E, or a point before a digit, makes a float.
: fnumber? ( addr -- 0 | n 1 | d 2 | 3 ) ( F: -- r | )
  count  points? @ >r true points? !
  2dup float-literal?  r> points? !
  if 2drop 3 exit then
  depth >r  ['] number catch
  if 2drop r> drop 0 else depth r> - 2 + then ;

\ Give toolbelt's NUMBER? an action, if that library is loaded
| : read-with ( xt -- )
  s" number?" find-name dup if name>int then
  ['] defer! catch if 2drop then ;

\ In float-glossary: from now on 1.5 is a float, as 1.5e is.
: floats ( -- )  true points? !  ['] fnumber? read-with ;

\ Undo FLOATS: a float needs its E again.
: integers ( -- )
  false points? !
  s" integer?" find-name ?dup if name>int read-with then ;
