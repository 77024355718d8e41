\ STRUCT, FIELD and END-STRUCT
\ load themselves. This file is for programs that ask for it.
