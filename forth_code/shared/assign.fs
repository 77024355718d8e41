\ The embedded glossary's way to name an action.

\ The execution token of the next word, in a definition or not.
: assign ( "name" -- xt )
  ' state @ if postpone literal then ; immediate
