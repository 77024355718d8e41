\ Fixed point: the rounds that points of the Mandelbrot set last.
variable cr'  variable ci'
: f* ( a b -- a*b )  256 */ ;
: rounds ( -- n )
  0 0 16 0 do
    2dup dup f* swap dup f* 2dup + 1024 > if 2drop 2drop i unloop exit then
    swap - cr' @ + -rot f* 2* ci' @ +
  loop 2drop 16 ;
: run ( -- n )  0 256 -256 do 128 -512 do i cr' ! j ci' ! rounds + 48 +loop 64 +loop ;
' run bench
