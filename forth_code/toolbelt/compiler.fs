\ Names, vocabularies, and words that steer the compiler.

\ Make another name for a word. The new name comes first.
synonym alias synonym ( "newname" "oldname" -- )

\ Give a name to a number.
synonym equ constant ( x "newname" -- )

\ Give a name to an address.
synonym label constant ( addr "newname" -- )

\ Make a word that gives the address of what is compiled next.
: l: ( "newname" -- )
  'definition_start @ abort" No label inside a definition"
  create ;

\ Set the action of a deferred word: ASSIGN action TO-DO word.
synonym to-do is ( xt "name" -- )

\ Fail as a deferred word does that has no action yet.
: crash ( -- )  -257 throw ;

\ Report error n, as THROW does.
synonym error throw ( n -- )

\ Report error n if the flag is not zero.
: ?error ( flag n -- )  swap 0<> and throw ;

\ Compile a double, to be pushed when the word runs.
synonym dliteral 2literal ( d -- )

\ Compile n cells, to be pushed when the word runs.
: #literal ( x1 ... xn n -- )
  ?dup if swap >r 1- recurse r> postpone literal then ;

\ Go on loading with the next block.
: -> ( -- )  ?loading blk @ if refill drop then ; immediate

\ --- Headers ---

\ The cell of a word's header that links to the word before it.
: n>link ( xt -- addr )  >name 2+ ;

\ The execution token of the word with this link cell.
: link>n ( addr -- xt )  2- name> ;

\ --- Vocabularies ---

\ Look up a counted string in one wordlist, as FIND does in all.
: v-find ( addr wid -- addr 0 | xt 1 | xt -1 )
  over count rot search-wordlist dup if rot drop then ;

\ --- Comments and conditions ---

\ The next word, from this line or a later one; empty at the end
| : next-name ( -- addr u )
  begin parse-name dup 0= while refill while 2drop repeat then ;

\ A comment up to the word )), which may be lines later.
: (( ( "words ... <paren><paren>" -- )
  begin next-name dup while s" ))" compare while repeat
  else 2drop then ; immediate

| variable opener
| variable divider

\ Skip past this condition's end, or its ELSE if that counts
| : skip-text ( else? -- )
  >r 1 begin next-name dup while
    find-name dup if name> then  case
      opener @ of 1+ endof
      divider @ of dup 1 = r@ and + endof
      ['] [then] of 1- endof
    endcase
  dup while repeat else 2drop then r> 2drop ;

\ As [IF] in the ROM, and [ENDIF] may end it.
: [if] ( flag -- )  0= if true skip-text then ; immediate
latestxt opener !

\ As [ELSE] in the ROM, and [ENDIF] may end it.
: [else] ( -- )  false skip-text ; immediate
latestxt divider !

\ End an [IF], as [THEN] does.
synonym [endif] [then] ( -- )

\ Read what follows only if the flag is not zero, as [IF] does.
synonym if( [if] ( flag -- )

\ Begin what is read if the flag of IF( was zero.
synonym )else( [else] ( -- )

\ End an IF(.
synonym )endif [then] ( -- )

\ End an IF(.
synonym )then [then] ( -- )
