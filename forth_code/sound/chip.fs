\ The sound chip's registers. See docs/reference/devices.md.

1 nc-limit !   \ optimise, but inline nothing

| : chip@ ( register -- b ) $F030 c! $F031 c@ ;
| : chip! ( b register -- ) $F030 c! $F031 c! ;
| : cell! ( u register -- )
  2dup chip! swap 8 rshift swap 1+ chip! ;
| : bits! ( bits mask register -- )
  >r invert r@ chip@ and or r> chip! ;

| : clip ( n highest -- n' ) min 0 max ;
| : low! ( n register -- ) swap 15 clip 15 rot bits! ;
| : high! ( n register -- )
  swap 15 clip 4 lshift $F0 rot bits! ;
| : of-voice ( voice offset -- register )
  swap 1- dup 2 u> abort" Voice must be 1 to 3" 7 * + ;

\ Set every register of the sound chip to 0, the volume too.
: clrsnd ( -- ) 25 0 do 0 i chip! loop ;
\ Set the volume of all voices, 0 to 15.
: volume ( n -- ) 24 low! ;

\ --- A voice ---

\ Set a voice's pitch, in steps of 0.0596 Hz. See HZ and NOTE.
: freq ( u voice -- ) 0 of-voice cell! ;
\ Set the width of a voice's pulse, 0 to 4095. 2048 is square.
: pulse ( n voice -- ) swap 4095 clip swap 2 of-voice cell! ;
\ Set a voice's waveform: 16 triangle, 32 sawtooth, 64 pulse or
\ 128 noise. Add 1 to start a note, and leave it out to end it.
\ Add 2 to synchronise and 4 to ring-modulate.
: wave ( bits voice -- ) swap 255 clip swap 4 of-voice chip! ;
\ Set how slowly a note rises: 0 is 2 ms, 15 is 8 s.
: attack ( n voice -- ) 5 of-voice high! ;
\ Set how slowly it falls from its peak: 0 is 6 ms, 15 is 24 s.
: decay ( n voice -- ) 5 of-voice low! ;
\ Set the level at which a note is held, 0 to 15.
: sustain ( n voice -- ) 6 of-voice high! ;
\ Set how slowly an ended note fades: 0 is 6 ms, 15 is 24 s.
: release ( n voice -- ) 6 of-voice low! ;

\ --- The filter ---

\ Set the filter's frequency: 0 is 30 Hz, 2047 is 12 kHz.
: cutoff ( n -- )
  2047 clip dup 7 and 21 chip! 3 rshift 22 chip! ;
\ Set how much the filter rings at its cutoff, 0 to 15.
: resonance ( n -- ) 23 high! ;
\ Choose the voices to filter: 1, 2 and 4 for voices 1, 2 and
\ 3, added up.
: filter ( bits -- ) 23 low! ;
\ Choose what the filter passes: 1 low, 2 band and 4 high,
\ added up. 16, 32 and 64 mean the same.
: fmode ( bits -- ) dup 4 lshift or $70 and $70 24 bits! ;

\ --- Voice 3 as a source of numbers ---

\ Let voice 3 be heard if the flag is true, else mute it.
: vs3 ( flag -- ) 0= 128 and 128 24 bits! ;
\ Voice 3's waveform now, 0 to 255. Noise gives random numbers.
: os3 ( -- n ) 27 chip@ ;
\ Voice 3's envelope now, 0 to 255.
: env3 ( -- n ) 28 chip@ ;
