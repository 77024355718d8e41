\ How tasks get on with the prompt, with errors, and with
\ forgetting.

\ Returns when a key has come, or nothing else can happen
| : attend-keys ( -- )
  begin
    key? if exit then
    others? 0= if unhook-keys exit then
    0 count-at field!  for-key await ?event
  count-at field@ until ;

\ A cross-compiled image goes on here after its start word
| : outlast-tasks ( -- )
  begin attend-keys key? while key drop repeat ;

| code task-key ( -- )
  ' attend-keys jsr  rom-key jmp.i
end-code
' task-key key-hook !

| : .task ( task# -- )  '0' + emit ;

\ The ROM has emptied the stacks, and the console takes them
| : back-to-console ( -- )
  me @ tcbs <>  live c@ 0= or if
    tcbs own-at + 6 + @ base !
  then
  live c@ self and if
    ." in task " self .task cr  me @ discard
  then
  tcbs me !  true live c!
  up-at field@ up !  ready tcbs state! ;

-28 | constant stop-code

:noname ( -- )
  back-to-console multi
  error-code @ stop-code = if
    8 1 do i block-of running -flag loop
  then
  others? if hook-keys else unhook-keys then
  [ error-hook @ ] [if] [ error-hook @ compile, ] [then] ;
error-hook !

| : check-tasks ( addr -- )
  blocks do dup i check-code /block +loop drop ;

\ A marker calls this, which goes on in the ROM's routine
| : unmark ( -- )  r@ check-tasks  [ $4C c, 'do_marker , ] ;

\ As MARKER in the ROM, and it ends the tasks that it forgets.
: marker ( "newname" -- )  marker ['] unmark latestxt 1+ ! ;

\ As FORGET in the ROM, and it ends the tasks that it forgets.
: forget ( "name" -- )  forget here check-tasks ;

\ As QUIT in the ROM, but in a task other than 0 it ends that.
: quit ( -- )  self if finish then quit ;

| : .state ( block -- )
  dup me @ = if drop ." running" exit then
  dup state@ stopped = if drop ." ended  " exit then
  dup running flag? 0= if drop ." halted " exit then
  state@ ready = if ." ready  " else ." waiting" then ;

\ List the console and each task that has a word, with what it
\ is doing.
: .tasks ( -- )
  8 0 do
    i block-of action-at + @  dup i 0= or if
      cr i .task space  i block-of .state
      int>name ?dup if space name>string type then
    else drop then
  loop cr ;

<#   \ or a switch would keep a whole buffer of pictured output
