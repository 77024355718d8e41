\ Everyday words of embedded Forths that the standard lacks.

include shared/library.fs
library-parts:
  shared/number.fs
  shared/classic.fs
  shared/assign.fs
  shared/user.fs
  toolbelt/cells.fs
  toolbelt/text.fs
  toolbelt/compiler.fs
