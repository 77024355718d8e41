\ Choosing the next task. They take turns in the order of their
\ numbers, and when none can run, the machine rests.

| create switching  true ,   \ false after SINGLE
| variable sleepers          \ false if surely no task sleeps

| : discard ( block -- )
  dup running -flag  stopped swap state! ;

\ A task must not go on in code that is forgotten, from addr on
| : check-code ( addr block -- )
  2dup event-at + @ > 0= if 0 over event-at + ! then
  tuck action-at + @ > if drop exit then
  0 over action-at + !  discard ;

| : satisfied? ( -- x )
  me @ state@ case
    ready of true endof
    for-mail of me @ has-message flag? endof
    for-time of count-at field@ 0= endof
    for-receiver of count-at field@ has-message flag? 0= endof
    for-key of key? endof
    false swap
  endcase ;

| : can-run? ( -- x )
  here me @ check-code
  me @ c@ dup running and 0= if drop false exit then
  triggered and satisfied? or ;

| : waits? ( state block -- flag )
  tuck state@ =  over running flag? 0<> and
  swap me @ = switching @ or and ;

| : umin ( u1 u2 -- u )  2dup u> if swap then drop ;

\ The time until the first sleeper wakes, but at most u
| : shortest ( u -- u' )
  false sleepers !  blocks do
    for-time i waits? if
      i count-at + @ umin  true sleepers !
    then
  /block +loop ;

\ The machine has no clock, so time is what has been slept
| : nap ( u -- )
  shortest  sleepers @ 0= if drop exit then
  dup ms  blocks do
    i state@ for-time = if
      i count-at + @  2dup umin -  i count-at + !
    then
  /block +loop drop ;

\ Only a key can change anything. A count tells the task that
\ wants one to wait for it in the ROM, where the machine idles.
| : stand-still ( -- )
  0 blocks do for-key i waits? if drop i then /block +loop
  dup 0= abort" All tasks are waiting for each other"
  me !  true count-at field! ;

| : find-turn ( -- flag )
  8 0 do
    switching @ if advance then
    can-run? if unloop true exit then
  loop false ;

\ A busy round counts as a millisecond. An idle one lasts 16 at
\ most, so that a key is seen soon.
:noname ( -- )
  me @ running flag? 0= if true switching ! then
  me @ begin find-turn 0= while
    drop  16 nap  sleepers @ 0= if stand-still exit then  0
  repeat
  me @ u< 0= sleepers @ and if 1 nap then ;
is choose

| : finish ( -- )  me @ discard next-task ;
| : start ( -- )
  'input_state 14 erase  clear-extras
  action-at field@ execute finish ;
' start starter !

\ --- While there are other tasks, KEY lets them run ---

| variable rom-key
| variable key-hook

| : others? ( -- x )
  0 blocks do i running flag? i me @ <> and or /block +loop ;

| : hook-keys ( -- )
  input @ dup 0< swap key-hook @ <> and
  if input @ rom-key !  key-hook @ input ! then ;
| : unhook-keys ( -- )
  input @ key-hook @ = if rom-key @ input ! then ;
