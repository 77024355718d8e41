\ SEED, RND and RANDOM
\ load themselves. This file is for programs that ask for it.
