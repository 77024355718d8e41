\ Round: Frere Jacques, sung by three voices in turn.
\ A round is a tune that fits with itself. The display shows
\ each voice's notes: time goes right, and higher notes go up.
require graphics.fs  require sound.fs

\ A MIDI note for each half beat; 0 holds the note before
: bar ( n1 ... n8 -- )
  here 8 allot dup 7 + do i c! -1 +loop ;
: twice ( -- ) here 8 - here 8 allot 8 move ;
create tune
  60  0 62  0 64  0 60  0 bar twice
  64  0 65  0 67  0  0  0 bar twice
  67 69 67 65 64  0 60  0 bar twice
  60  0 55  0 60  0  0  0 bar twice

: instrument ( waveform voice -- )
  >r r@ wave 1 r@ attack 9 r@ decay 4 r@ sustain 9 r> release ;
: band ( -- )
  clrsnd 15 volume
  16 1 instrument  64 2 instrument  32 3 instrument
  1200 2 pulse  6 filter 1 fmode 260 cutoff 5 resonance ;

create colours  7 c, 13 c, 14 c,
: draw ( step note voice -- )
  1- colours + c@ ink
  swap 3 * 16 +  swap 3 * 290 swap -  5 3 box ;
: strike ( step note voice -- )  2dup note-on draw ;

\ Each voice comes in two bars later, and an octave lower
: sing ( step voice -- )
  >r  dup r@ 1- 16 * -
  dup 0 64 within 0= if 2drop r> note-off exit then
  tune + c@ ?dup if 24 + r@ 12 * - r> strike
  else r> 2drop then ;
: round ( -- )
  clear-display  1 1 at ." One tune, three voices" >console
  band 97 0 do 4 1 do j i sing loop 200 ms loop ;
round
