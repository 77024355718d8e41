\ Sound: three voices, each with a waveform and an envelope,
\ and a filter and a volume that they share.

include shared/library.fs
library-parts:
  sound/chip.fs
  sound/notes.fs
