\ A cooperative multitasker, with messages and events. Task 0 is
\ the console, and tasks 1 to 7 are yours.

begin-library
part shared/assign.fs
part shared/user.fs
part tasks/blocks.fs
part tasks/scheduler.fs
part tasks/words.fs
part tasks/system.fs
end-library
