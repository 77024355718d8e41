\ Floats from text and to text, always in decimal.

\ Up to the 13th power, 5^n is exact
| : five^ ( n -- ) ( F: -- r )
  1 0 rot 0 ?do 2dup d2* d2* d+ loop d>f ;

\ Multiply by 10 to the power n
| : fscale10 ( n -- ) ( F: r -- r' )
  begin ?dup while
    dup -13 max 13 min  tuck - swap
    dup abs five^  dup 0< if f/ else f* then  fscale
  repeat ;

| : take-sign ( addr u -- addr' u' negative? )
  '-' take? dup 0= if >r '+' take? drop r> then ;

\ Append the n digits that the text starts with to r
| : take-digits ( addr u -- addr' u' n ) ( F: r -- r' )
  dup >r
  begin peek '0' - dup 10 u< while
    1 fscale10 s>f f+  1 /string
  repeat drop
  r> over - ;

| : at-e? ( char -- flag )  bl or 'e' = ;

| : take-exponent ( addr u -- addr' u' n )
  peek 1 or at-e? negate /string   \ E or D
  take-sign >r  0 s>f take-digits drop
  999 s>f fmin  r> ?fnegate f>s ;

| : read-float ( addr u -- flag ) ( F: -- r | )
  take-sign >r  0 s>f take-digits >r
  '.' take? drop  take-digits dup r> + 0= >r >r
  take-exponent r> -  rot drop swap r> or  r> ?fnegate
  if drop fdrop false else fscale10 true then ;

| variable points?    \ true if 1.5 is a float, as 1.5e is

\ A name like 1.5 that ends at its point is still a double
| : marked? ( addr u -- flag )
  false -rot  tuck bounds ?do
    1- dup 0<> i c@ '.' = and points? @ and
    i c@ at-e? or  rot or swap
  loop drop ;

| : ?fliteral ( F: r -- r | )
  state @ if postpone fliteral then ;

| : float-literal? ( addr u -- flag ) ( F: -- r | )
  2dup marked? base @ 10 = and
  if read-float else 2drop false then ;

\ Never more than the true exponent. 19728/65536 is log 2.
| : guess-exponent ( -- n ) ( F: r -- r )
  fexponent 1- 19728 m* -400 m+ nip 1+ ;

\ r is about 0.ud * 10^n, and ud has u digits
| : significand ( u -- n ud ) ( F: r -- )
  zero? if drop 1 f>d exit then
  guess-exponent
  begin
    2dup - fdup fscale10 fround
    fdup over f1 fscale10 f< 0=
  while fdrop 1+ repeat
  nip fnip f>d ;

| : next-digit ( ud -- ud' char )
  0 10 um/mod >r 10 um/mod r> rot '0' + ;

\ Write the first u digits of r to addr, rounded. They stand
\ for 0.digits times 10 to the n.
: represent ( addr u -- n negative? true ) ( F: r -- )
  unsign >r  2dup '0' fill
  9 min dup significand  rot >r 2swap
  begin ?dup while
    1- 2swap next-digit >r 2swap  2dup + r> swap c!
  repeat drop 2drop  r> r> true ;

\ The significant digits that F. FS. and FE. print: at first 8.
8 value precision ( -- u )

\ Set the significant digits to print, from 1 to 9.
: set-precision ( u -- )  1 max 9 min to precision ;

9 | buffer: digits

| : sign. ( -- n ) ( F: r -- )
  digits precision represent drop if '-' emit then ;

\ Digits beyond either end are zeros
| : digits. ( end start -- )
  ?do i precision u< if digits i + c@ else '0' then emit loop ;

\ Print the digits up to end, with n of them before the point
| : pointed. ( end n -- )
  dup 1 max over 1- 0 min dup 0< if nip dup 1+ swap then digits.
  '.' emit  tuck max swap digits. ;

| : exponential. ( n before -- )
  precision over pointed.  'E' emit
  -  base @ swap decimal . base ! ;

| : last-digit ( -- u )
  precision begin dup digits + 1- c@ '0' = over and while
  1- repeat ;

\ Print a float with no exponent.
: f. ( F: r -- )  sign. last-digit swap pointed. space ;

\ Print a float with one digit before the point, and an
\ exponent.
: fs. ( F: r -- )  sign. 1 exponential. ;

\ Print a float with an exponent that is a multiple of three.
: fe. ( F: r -- )  sign. dup 998 + 3 mod 1+ exponential. ;

\ Show the floating-point stack, the top last.
: f.s ( -- )
  '<' emit fdepth 0 .r ." > "
  (f-stack) 'float_depth c@ bounds
  ?do i f@ f. /float +loop ;

\ Read a float such as 1.5, -2e3 or 4d-1 from a string. Blanks
\ alone count as zero.
: >float ( addr u -- flag ) ( F: -- r | )
  2dup -trailing nip 0= if 2drop s" 0" then
  ['] read-float catch if 2drop false then ;
