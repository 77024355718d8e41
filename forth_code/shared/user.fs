\ User variables, of which each task has its own set.

here 128 allot  dup 128 erase

\ Holds the address of the running task's 128 bytes of user
\ variables.
create up ( -- addr )  ,

\ Make a variable at an offset from 0 to 126 in the user area.
: user ( offset "newname" -- )
  dup 126 u> -24 and throw  constant does> @ up @ + ;
