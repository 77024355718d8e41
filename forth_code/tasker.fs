\ The commonest words of gforth's multitasker, on top of
\ tasks.fs. A task is its number there.

require tasks.fs
begin-library

| variable tasks-made

\ Make a task, of seven at most. All have the same size.
: newtask ( size -- task )
  drop  tasks-made @ 7 = abort" All 7 tasks are in use"
  1 tasks-made +!  tasks-made @ ;

\ Make a task, and a word that gives it.
: task ( size "newname" -- )  newtask constant ;

| : launch ( task xt -- )  over to-task activate ;
| : (activate) ( task -- ) ( R: return -- )  r> 1+ launch ;
\ Have a task run the rest of this word, and return at once.
: activate ( task -- )
  'framed c@ abort" ACTIVATE cannot follow locals"
  postpone (activate) ; immediate compile-only

\ Hold a task where it is, until WAKE.
synonym sleep halt ( task -- )

\ Let a task go on.
synonym wake restart ( task -- )

\ Take a task out of the round.
synonym kill halt ( task -- )

\ Hold the running task, until WAKE.
: stop ( -- )  self halt ;

end-library
