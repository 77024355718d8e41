\ Graphics: a screen of 320 by 200 pixels in 16 colours, with
\ text, eight sprites, a turtle, a joystick and paddles.

begin-library
part graphics/hardware.fs
part graphics/bitmap.fs
part graphics/circle.fs
part graphics/turtle.fs
part graphics/text.fs
part graphics/sprites.fs
part graphics/controls.fs
end-library
