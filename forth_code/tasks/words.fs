\ The words of the multitasker.

| : block-of ( task# -- block )
  dup 7 u> abort" Task numbers go from 0 to 7"
  /block * tcbs + ;

| : background ( task# -- block )
  dup 0= abort" Task 0 is the console"  block-of ;

| : my? ( bits -- x )  me @ c@ and ;

\ The number of the running task.
: self ( -- task# )  me @ tcbs - /block / ;

\ The running task's status: 64 if it holds a message, 32 if its
\ event is triggered, 16 if its event handler has run.
: status ( -- n )  $7F my? ;

\ --- Events ---

\ Set the word that a task runs when its event is triggered.
: to-event ( xt task# -- )  block-of event-at + ! ;

\ Trigger a task's event. It runs its handler at its next turn.
: set-event ( task# -- )  block-of triggered +flag ;

\ True if the running task's event is triggered, or has just
\ ended its wait.
: event? ( -- flag )  triggered my? woken-at field@ or 0<> ;

\ Clear the status bit that says that the handler has run.
: clr-event-run ( -- )
  me @ event-run -flag  false woken-at field! ;

\ If the running task's event is triggered, run its handler.
: ?event ( -- )
  false woken-at field!  triggered my? 0= if exit then
  me @ triggered -flag  count-at field@ >r
  event-at field@ ?dup if execute then
  r> count-at field!  me @ event-run +flag ;

\ --- Taking turns ---

\ Let each of the other tasks have a turn.
: pause ( -- )  switching @ if switch then ?event ;

| : await ( state -- )  me @ state! switch  ready me @ state! ;

\ Let the other tasks run until a message or an event comes.
: wait-event/msg ( -- )
  has-message triggered or my? 0= if for-mail await then
  triggered my? >r ?event r> woken-at field! ;

\ Let the other tasks have n turns, or with 0, let them run
\ until a message or an event comes.
: wait ( n -- )
  ?dup 0= if wait-event/msg exit then
  count-at field!
  begin count-at field@ ?dup while
    1- count-at field! pause
  repeat ;

\ As MS in the ROM, but the other tasks run meanwhile.
: ms ( u -- )
  count-at field!
  begin
    true sleepers !  for-time await ?event
  count-at field@ 0= until ;

\ Let the tasks take turns, as they do at first.
: multi ( -- )  true switching !  true sleepers ! ;

\ Let only the running task run, until MULTI.
: single ( -- )  false switching ! ;

\ --- Messages ---

\ True if a task holds a message that it has not yet taken.
: msg? ( task# -- flag )  block-of has-message flag? 0<> ;

\ Give a task a message. If it still holds one, wait for that to
\ be taken.
: send-message ( x task# -- )
  block-of 2>r
  begin r@ has-message flag? while
    r@ count-at field!  for-receiver await ?event
  repeat
  2r> tuck message-at + !  self over sender-at + !
  has-message +flag ;

\ Wait for a message, and take it, with the sender's number.
: get-message ( -- x task# )
  begin has-message my? 0= while for-mail await ?event repeat
  message-at field@ sender-at field@  me @ has-message -flag ;

\ --- Starting and stopping ---

\ Set the word that a task runs when it is activated.
: to-task ( xt task# -- )  background action-at + ! ;

\ Start a task from the beginning of its word, with empty stacks
\ and the present BASE.
: activate ( task# -- )
  background >r
  r@ action-at + @ 0= abort" That task has no word: use TO-TASK"
  $FF00 r@ depth-at + !
  r@ own-at + 6 erase  base @ r@ own-at + 6 + !
  r@ has-message flag? running or r@ c!  ready r@ state!
  hook-keys  r> me @ = if next-task then ;

\ Hold a task where it is, until RESTART.
: halt ( task# -- )
  background  dup running -flag  me @ = if switch then ;

\ Let a halted task go on, or end the wait of one that waits.
: restart ( task# -- )
  block-of >r
  r@ state@ stopped = abort" That task has ended: use ACTIVATE"
  r@ running flag? if 0 r@ count-at + !  ready r@ state! then
  r> running +flag  true sleepers !  hook-keys ;

\ Remove every task but the console, with all messages, events
\ and handlers. It is for task 0 to run.
: init-tcbs ( -- )
  self abort" Only task 0 may do that"
  blocks do
    i user-at erase  i user-at + i up-at + !
    i /block + dup blocks drop = if drop tcbs then i next-at + !
  /block +loop
  up @ up-at field!  running tcbs c!  ready tcbs state!
  unhook-keys ;
init-tcbs

\ Start the multitasker afresh. Loading tasks.fs does this.
: init-multi ( -- )  init-tcbs multi ;
