\ Pitches in hertz and as MIDI notes, and playing them.

\ The chip's highest twelve notes, 95 to 106
| create top-notes
  33144 , 35115 , 37203 , 39415 , 41759 , 44242 ,
  46873 , 49660 , 52613 , 55741 , 59056 , 62567 ,

\ The FREQ value of a frequency, which is at most 3906 Hz.
: hz ( hertz -- u ) 3906 clip 16777 um* 500 m+ 1000 um/mod nip ;
\ The FREQ value of a MIDI note, 0 to 106. Middle C is 60.
: note ( n -- u )
  106 clip 106 swap - 12 /mod 11 rot - cells top-notes + @
  over if swap 1- rshift 1+ 1 rshift else nip then ;
\ End a voice's note, which then fades at its RELEASE rate.
: note-off ( voice -- ) 0 1 rot 4 of-voice bits! ;
\ Start a MIDI note on a voice, with the waveform that it has.
: note-on ( n voice -- )
  swap note over freq dup note-off 1 1 rot 4 of-voice bits! ;
\ Play a plain tone on voice 1 at full volume, and wait for it.
: beep ( hertz ms -- )
  swap hz 1 freq 0 5 chip! $F1 6 chip! 15 volume
  17 1 wave ms 1 note-off ;
