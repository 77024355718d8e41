\ Words that toolbelt.fs and fig.fs have in common, and that do
\ not load themselves.

\ The number three.
3 constant 3 ( -- 3 )

\ Hide the newest word, or show it again. It does nothing if an
\ error has just removed the word that it was meant for.
: smudge ( -- )
  'definition_header @ here = if exit then
  latestnt 8 + dup c@ $80 xor swap c! ;

\ The value of a digit in a base.
: digit ( char base -- n true | false )
  base @ >r base ! digit? r> base !  dup 0= if nip then ;

\ --- Checks for words that compile ---

\ Fail if Forth is compiling.
: ?exec ( -- )  state @ abort" Execution only" ;

\ Fail unless a block or a file is being loaded.
: ?loading ( -- )
  source-id 0> blk @ or 0= abort" Use only when loading" ;

\ --- The console ---

| variable column
| variable uncounted

\ Takes a character in A, as the routine in OUTPUT must
| code count-column ( -- )
  column inc  3 bne  column 1+ inc
  10 cmp.#  6 bne  column stz  column 1+ stz
  uncounted jmp.i
end-code

\ Holds the count of characters printed since the last CR.
: out ( -- addr )
  output @ dup 0< swap ['] count-column <> and
  if   \ at first, and after Stop
    output @ uncounted !  ['] count-column output !
  then column ;
out drop
