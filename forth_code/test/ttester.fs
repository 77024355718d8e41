\ Tests in the form  T{ 1 2 + -> 3 }T  which print only if they
\ fail. They compare up to 32 cells, and the floats exactly.

begin-library

| variable start
| variable cell-count
64 | buffer: results
| variable float-start
| variable float-count
96 | buffer: float-results

| : floats-since ( -- addr u )
  'float_stack @ 'float_depth c@ float-start @ /string 0 max
  float-start @ 'float_depth c! ;
| : report ( addr u -- )
  cr type source type  begin depth start @ > while drop repeat ;

\ Holds true to have TESTING print its line.
variable verbose ( -- addr )

\ A comment to the end of the line, printed if VERBOSE is true.
: testing ( "text" -- )
  verbose @ if source type cr then  postpone \ ;

\ Begin a test.
: t{ ( -- )  depth start !  'float_depth c@ float-start ! ;

\ Note the results. What they should be follows.
: -> ( ... -- )
  depth start @ - dup cell-count !
  dup 32 > abort" A test can compare 32 cells at most"
  0 max 0 ?do results i cells + ! loop
  floats-since 96 min dup float-count !
  float-results swap move ;

\ End a test, and report it if the results differ.
: }t ( ... -- )
  floats-since float-results float-count @ compare >r
  depth start @ - cell-count @ <> if
    r> drop s" WRONG NUMBER OF RESULTS: " report exit
  then
  r> cell-count @ 0 max 0 ?do
    swap results i cells + @ <> or
  loop
  if s" INCORRECT RESULT: " report then ;

end-library
