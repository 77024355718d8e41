\ Tunes, which the sound chip plays by itself. A tune is a cell
\ for a step's milliseconds, one for the number of steps, and
\ for each step a FREQ value, 0 to rest or -1 to hold.

| variable open-tune   | variable tune-end

| : step, ( u -- )
  open-tune @ cell+ dup @ 2048 =
  abort" A tune has at most 2048 steps"
  swap , 1 swap +! here tune-end ! ;

\ The semitones of a to g above c. What cannot be part of a
\ note counts as 200, which puts the sum out of range
| create semitones 9 c, 11 c, 0 c, 2 c, 4 c, 5 c, 7 c,
| : letter ( char -- n )
  32 or [char] a - dup 7 u< if semitones + c@ exit then
  drop 200 ;
| : accidental ( char -- n )
  dup [char] # = if drop 1 exit then
  [char] b = if -1 else 200 then ;
| : octave ( char -- n )
  [char] 0 - dup 8 u< if 1+ 12 * else drop 200 then ;
| : pitch ( addr u -- n )
  dup 2 4 within 0= if 2drop 200 exit then
  2dup + 1- c@ octave -rot
  3 = if dup 1+ c@ accidental else 0 then swap c@ letter + + ;
| : note, ( addr u -- )
  2dup pitch dup 107 < if nip nip note step, exit then
  drop type true
  abort"  is not a note from c0 to a#7, a - or a ." ;
| : token, ( addr u -- )
  dup 1 = if over c@
    dup [char] - = if drop 2drop -1 step, exit then
    dup [char] . = if drop 2drop 0 step, exit then
    [char] | = if 2drop exit then
  then dup if note, else 2drop then ;
| : token ( addr u -- addr length )
  0 begin 2dup > while 2 pick over + c@ bl > while 1+ repeat
  then nip ;

\ Begin a tune, given the length of each step. Its notes
\ follow, and its name gives its address.
: tune: ( ms "newname" -- )
  dup 1 < abort" A step must last 1 to 32767 ms"
  create here open-tune ! , 0 , here tune-end ! ;
\ Add steps to the tune: a note such as c4, f#3 or bb2, a - to
\ hold the note, or a . to rest. A | only marks a bar.
: notes" ( "text<quote>" -- )
  here tune-end @ <> abort" NOTES must follow TUNE: or NOTES"
  [char] " parse begin dup while
    2dup token tuck token, 1 max /string
  repeat 2drop ;

| : ?voice ( voice -- voice )
  dup 1- 2 u> abort" Voice must be 1 to 3" ;
| : chip@ ( register -- b ) $F030 c! $F031 c@ ;
\ A voice with no waveform would play in silence
| : audible ( voice -- )
  dup 7 * 3 - chip@ 15 > if drop exit then
  16 over wave 0 over attack 9 over decay 8 over sustain
  6 swap release  24 chip@ 15 and 0= if 15 volume then ;
| : start ( tune voice bits -- )
  rot $F032 ! swap ?voice dup audible or $F034 c! ;

\ Have a voice play a tune once, while the program goes on.
: play-tune ( tune voice -- ) 0 start ;
\ Have a voice play a tune over and over.
: loop-tune ( tune voice -- ) 128 start ;
\ End a voice's tune. CLRSND ends them all.
: stop-tune ( voice -- ) ?voice 0 $F032 ! $F034 c! ;
