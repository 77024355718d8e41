\ Characters one at a time: upper case, vowels, reversal and comparison.
create buf 64 allot  create rev 64 allot
: lower? ( c -- f )  [char] a [char] z 1+ within ;
: upper ( addr u -- )  bounds ?do i c@ dup lower? if 32 - then i c! loop ;
: vowel? ( c -- f )
  dup [char] A = over [char] E = or over [char] I = or over [char] O = or swap [char] U = or ;
: vowels ( addr u -- n )  0 -rot bounds ?do i c@ vowel? if 1+ then loop ;
: reverse ( addr u -- )  dup 0 ?do 2dup + i - 1- c@ rev i + c! loop 2drop ;
: sample ( -- addr u )  s" the quick brown fox jumps over a lazy dog" ;
: run ( -- n )
  0 60 0 do
    sample buf swap cmove  buf 41 upper  buf 41 vowels +
    buf 41 reverse  buf 41 rev 41 compare +
  loop ;
' run bench
