\ $! $@ and the other words for string variables
\ load themselves. This file is for programs that ask for it.
