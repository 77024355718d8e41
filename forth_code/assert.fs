\ ASSERT( and its levels
\ load themselves. This file is for programs that ask for it.
