\ Arcade: what a game needs beside graphics and sound, which
\ it loads too. Shapes drawn as text, stamps, scrolling, tunes
\ in the background, a second button and held keys.

require graphics.fs
require sound.fs
begin-library
part arcade/shapes.fs
part arcade/scrolling.fs
part arcade/tunes.fs
part arcade/buttons.fs
end-library
