\ Tests in the older form  { 1 2 + -> 3 }  as well.

require test/ttester.fs

\ Begin a test, as T{ does.
synonym { t{ ( -- )

\ End a test, as }T does.
synonym } }t ( ... -- )
