\ Floats beyond the standard, and what they need to load
\ themselves. The standard's words are in words/float/.

\ 16 floats, and 8 for the words that work on them
144 | buffer: (f-stack)
(f-stack) 'float_stack !

\ The interpreter calls this for a name that looks like a float
| : (e) ( addr u -- ) ( F: -- r | )
  2dup float-literal? if 2drop ?fliteral else number then ;

\ Locals call these, to compile a move to or from the data stack
| : fpop, ( -- )  postpone fpop ;
| : fpush, ( -- )  postpone fpush ;

\ Copy the top float under the second.
: ftuck ( F: r1 r2 -- r2 r1 r2 )  fswap fover ;

\ Drop two floats.
: f2drop ( F: r1 r2 -- )  fdrop fdrop ;

\ Copy the float that is u deep. 0 FPICK is FDUP.
: fpick ( u -- ) ( F: ru ... r0 -- ru ... r0 ru )
  dup fdepth u< 0= -45 and throw
  1+ floats (f-stack) 'float_depth c@ + swap - f@ ;

\ True unless two floats are exactly equal.
: f<> ( -- flag ) ( F: r1 r2 -- )  f= 0= ;

\ True unless the second float is greater than the top one.
: f<= ( -- flag ) ( F: r1 r2 -- )  f> 0= ;

\ True unless the second float is less than the top one.
: f>= ( -- flag ) ( F: r1 r2 -- )  f< 0= ;

\ True unless the float is zero.
: f0<> ( -- flag ) ( F: r -- )  f0= 0= ;

\ True if the float is greater than zero.
: f0> ( -- flag ) ( F: r -- )  top-cell 0> ;

\ True if the float is zero or less.
: f0<= ( -- flag ) ( F: r -- )  f0> 0= ;

\ True if the float is zero or more.
: f0>= ( -- flag ) ( F: r -- )  f0< 0= ;

\ The square.
: f**2 ( F: r -- r*r )  fdup f* ;

\ Multiply a float by a number.
: fm* ( n -- ) ( F: r -- r*n )  s>f f* ;

\ Divide a float by a number.
: fm/ ( n -- ) ( F: r -- r/n )  s>f f/ ;

\ Multiply a float by n1, and divide it by n2.
: fm*/ ( n1 n2 -- ) ( F: r -- r' )  swap fm* fm/ ;

\ The remainder of r1 divided by r2. It has the sign of r1.
: fmod ( F: r1 r2 -- r )  f/mod fdrop ;

\ True if r1 and r2 differ by less than r3.
: f~abs ( -- flag ) ( F: r1 r2 r3 -- )  frot frot f- fabs f> ;

\ True if r1 and r2 differ by less than r3 times |r1|+|r2|.
: f~rel ( -- flag ) ( F: r1 r2 r3 -- )  fnegate f~ ;

\ The bytes that a float takes: 6.
6 constant float ( -- n )

\ The sum of the products of u pairs of floats, which lie n1 and
\ n2 bytes apart.
: v* ( addr1 n1 addr2 n2 u -- ) ( F: -- r )
  0 s>f  0 ?do
    2over i * + f@  2dup i * + f@  f* f+
  loop 2drop 2drop ;

\ Add r times each of u floats, n1 bytes apart from addr1, to
\ those n2 bytes apart from addr2.
: faxpy ( addr1 n1 addr2 n2 u -- ) ( F: r -- )
  0 ?do
    2over i * + f@ fover f*  2dup i * + dup f@ f+ f!
  loop 2drop 2drop fdrop ;

\ Align HERE for a 32-bit IEEE float. Any address will do.
synonym sfalign align ( -- )

\ Align HERE for a 64-bit IEEE float. Any address will do.
synonym dfalign align ( -- )

\ Align an address for a 32-bit IEEE float. Any will do.
synonym sfaligned aligned ( addr -- addr )

\ Align an address for a 64-bit IEEE float. Any will do.
synonym dfaligned aligned ( addr -- addr )
