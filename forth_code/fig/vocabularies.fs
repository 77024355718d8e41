\ The dialect's wordlist, which is its FORTH vocabulary, and the
\ vocabularies that grow from it.
\
\ Each vocabulary is a wordlist. The search order starts with
\ the one named last and those that it was defined in, and goes
\ on with the current one.

\ The wordlist of the fig dialect.
wordlist constant fig-wordlist ( -- wid )

\ For each wid: its vocabulary's body, or 0, or 1 if forgotten.
\ A body starts with the wid that the vocabulary was defined in
| create bodies  here 26 allot 26 erase
| : body ( wid -- addr )  cells bodies + ;

| : -order ( wid -- )
  >r get-order dup begin ?dup while
    over 1+ roll dup r@ = if drop >r 1- r> else -rot then  1-
  repeat set-order r> drop ;

| : +vocabulary ( wid -- )
  dup body @ 1 u> if dup body @ @ recurse
  else drop fig-wordlist then
  dup -order >order ;

| : -vocabularies ( -- )
  13 0 do i body @ if i -order then loop ;

| : context! ( wid -- )
  -vocabularies  get-current +vocabulary  +vocabulary ;

| : own-context ( -- )  get-current context! ;

| : new-wordlist ( -- wid )
  13 0 do i body @ 1 = if i unloop exit then loop  wordlist ;

\ Switch from the fig dialect back to standard Forth. Words
\ defined in the dialect come back with FIG.
: standard ( -- )
  -vocabularies  fig-wordlist -order
  forth-wordlist set-current ;

\ Switch to the fig dialect. New words go into its wordlist.
: fig ( -- )  standard  fig-wordlist >order definitions ;

\ Holds the address below which fig's FORGET refuses to go.
variable fence ( -- addr )

| : forget-from ( addr -- )
  here - allot
  13 0 do
    i body @ here u< 0= if
      1 i body !  i -order  i get-current = if fig then
    then
  loop ;

fig-wordlist set-current

\ In fig: remove a word and all after it, unless it is below
\ FENCE.
: forget ( "name" -- )
  >in @ ' drop >in !  parse-name find-name
  dup fence @ < abort" In protected dictionary"  forget-from ;

\ In fig: forget all above FENCE, and abort.
: cold ( -- )  fence @ forget-from fig decimal abort ;

\ In fig: make a vocabulary. Naming it has it searched first,
\ and after it the one that it was defined in.
: vocabulary ( "newname" -- )
  new-wordlist create  here over body !  get-current , dup ,
  $5600 + ,   \ the mark by which ORDER knows a vocabulary
  does> cell+ @ context! ;

\ In fig: search the dialect's main vocabulary first.
: forth ( -- )  fig-wordlist context! ; immediate

\ In fig: let the vocabulary named last take new words.
: definitions ( -- )  definitions own-context ;

\ List the words that can be found.
synonym vlist words ( -- )
