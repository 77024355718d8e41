\ A cooperative multitasker, with messages and events. Task 0 is
\ the console, and tasks 1 to 7 are yours.

include shared/library.fs
library-parts:
  shared/assign.fs
  shared/user.fs
  tasks/blocks.fs
  tasks/scheduler.fs
  tasks/words.fs
  tasks/system.fs
