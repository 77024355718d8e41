\ Structures, as gforth has them. A type is an alignment and a
\ size.

\ Begin a list of fields.
1 0 2constant struct ( -- 1 0 )

\ Add a field of a type to the list. It adds its offset to an
\ address.
: field ( 1 offset 1 size "newname" -- 1 offset' )  nip +field ;

\ End a list of fields, and name it as a type.
synonym end-struct 2constant ( 1 size "newname" -- )

\ The type of a character.
1 1 2constant char% ( -- 1 1 )

\ The type of a cell.
1 2 2constant cell% ( -- 1 2 )

\ The type of a double.
1 4 2constant double% ( -- 1 4 )

\ The type of a float.
1 6 2constant float% ( -- 1 6 )

\ The type of a 32-bit IEEE float.
1 4 2constant sfloat% ( -- 1 4 )

\ The type of a 64-bit IEEE float.
1 8 2constant dfloat% ( -- 1 8 )

\ The size of a type.
synonym %size nip ( 1 size -- size )

\ The alignment of a type, which is always 1.
synonym %alignment drop ( 1 size -- 1 )

\ Align HERE for a type. Any address will do.
synonym %align 2drop ( 1 size -- )

\ Take room for a type from the dictionary.
: %allot ( 1 size -- addr )  nip here swap allot ;

\ Take room for a type from the heap.
: %allocate ( 1 size -- addr ior )  nip allocate ;

\ As %ALLOCATE, but it throws if there is no room.
: %alloc ( 1 size -- addr )  nip allocate throw ;

\ A field of two cells.
: 2field: ( offset "newname" -- offset+4 )  4 +field ;
