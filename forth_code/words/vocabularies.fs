\ Wordlists with names. toolbelt.fs also loads these.

\ Make a wordlist, and a word that puts it in place of the first
\ of the search order, or in front of it if it is the only one.
: vocabulary ( "newname" -- )
  wordlist create dup , 0 ,
  $5600 + ,   \ the mark by which ORDER knows a vocabulary
  does> @ >r get-order dup 1 > if nip else 1+ then
    r> swap set-order ;

| : note-vocabulary ( wid nt1 nt2 -- wid nt flag )
  dup name>int >body 4 + @  3 pick $5600 + =
  if nip false else drop true then ;
| : vocabulary-of ( wid -- nt | 0 )
  0 13 0 do
    ['] note-vocabulary i ['] traverse-wordlist catch
    if 2drop then
  loop nip ;

\ List the vocabularies.
: vocs ( -- )
  ." forth editor assembler "
  5 12 do i vocabulary-of ?dup if .name then -1 +loop ;
