\ Guess: think of a number, and Forth finds it in seven tries.
\ The stack holds all that it knows: the lowest and the highest.

: middle ( low high -- low high n )  2dup + 2/ ;
: ask ( n -- char )
  cr ." Is it " 0 .r ." ? (y)es, (h)igher, (l)ower: "
  key 32 or  dup emit ;
: narrow ( low high -- low' high' found? )
  middle ask case
    [char] y of  true  endof
    [char] h of  middle 1+ rot drop swap  false  endof
    [char] l of  middle 1- nip  false  endof
    false swap
  endcase ;

: guess ( -- )
  cr ." Think of a number from 1 to 100."
  1 100 begin  2dup > 0= while  narrow until
    cr ." Got it! Type guess to play again."
  else  cr ." No number is left. Did it move?"
  then  2drop cr ;

guess
