\ Graphics: a screen of 320 by 200 pixels in 16 colours, with
\ text, eight sprites, a turtle, a joystick and paddles.

include shared/library.fs
library-parts:
  graphics/hardware.fs
  graphics/bitmap.fs
  graphics/turtle.fs
  graphics/text.fs
  graphics/sprites.fs
  graphics/controls.fs
