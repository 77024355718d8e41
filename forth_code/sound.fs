\ Sound: three voices, each with a waveform and an envelope,
\ and a filter and a volume that they share.

begin-library
part sound/chip.fs
part sound/notes.fs
end-library
