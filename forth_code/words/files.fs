\ File-Access. The host keeps no file open: each call names the
\ file and the place in it. See docs/reference/machine.md.

| code call-host ( ud addr u name u2 action -- count status )
  0 lda.zx  inx inx  $F014 stx  $F015 stz  $F016 sta
  txa  clc  8 adc.#  tax
  $F012 lda  2 sta.zx  $F013 lda  3 sta.zx
  $F011 lda  0 sta.zx  1 stz.zx
end-code

\ THROW prints the reason for the latest failure
256 | buffer: reason
| : failure ( addr u ior -- ior )  -rot swap 'error_text 2! ;
| : >ior ( status -- ior )
  dup 0= if exit then
  0 $F017 c!  reason $F014 !  3 $F016 c!
  reason $F018 c@ rot 1 = if -38 else -37 then failure ;
| : host ( ud addr u name u2 action -- count ior )
  call-host >ior ;
| : host-named ( name u action -- ior )
  >r 2>r 0 0 0 0 2r> r> host nip ;

\ A fileid is the address of its record in the heap: a check,
\ the access method, the position, and the name's length and
\ bytes
| : method ( fileid -- addr )  cell+ ;
| : position ( fileid -- addr )  4 + ;
| : file-name ( fileid -- addr u )  8 + dup cell+ swap @ ;
| : open? ( fileid -- flag )  dup @ invert = ;
| : not-open ( -- ior )  s" That is no open file" -37 failure ;
| : allowed ( fileid bit -- ior )
  over open? 0= if 2drop not-open exit then
  swap method @ and if 0 exit then
  s" The file was not opened for that" -37 failure ;
\ Read or write at the position, and move it on
| : transfer ( addr u fileid action -- count ior )
  2>r 2r@ drop position 2@ 2swap  2r@ drop file-name r> host
  over r@ position 2@ rot 0 d+ r> position 2! ;

\ The access method for reading.
1 constant r/o ( -- fam )

\ The access method for writing.
2 constant w/o ( -- fam )

\ The access method for reading and writing.
3 constant r/w ( -- fam )

\ Make an access method binary, which every one already is.
synonym bin aligned ( fam -- fam )

\ The fileid of the keyboard.
-2 constant stdin ( -- fileid )

\ The fileid of the console.
-3 constant stdout ( -- fileid )

\ The fileid for messages, which also go to the console.
-4 constant stderr ( -- fileid )

\ The fileid that KEY reads.
synonym infile-id stdin ( -- fileid )

| : console? ( fileid -- flag )  -4 -1 within ;

\ The ior is 0 if there is a file of this name.
: file-status ( addr u -- fam ior )  6 host-named r/w swap ;

\ Open a file that exists, at its start.
: open-file ( addr u fam -- fileid ior )
  >r 2dup 6 host-named ?dup if nip nip r> drop 0 swap exit then
  dup 10 + allocate ?dup if 2swap 2drop r> drop exit then
  dup invert over !  r> over method !  >r
  0 0 r@ position 2!  dup r@ 8 + !  r@ 10 + swap move  r> 0 ;

\ Make an empty file, in place of any of that name, and open it.
: create-file ( addr u fam -- fileid ior )
  >r 2dup 9 host-named ?dup if nip nip r> drop 0 swap exit then
  r> open-file ;

\ Close a file.
: close-file ( fileid -- ior )
  dup console? if drop 0 exit then
  dup open? if dup dup ! free else drop not-open then ;

\ Delete a file.
: delete-file ( addr u -- ior )  10 host-named ;

\ Give the first file the second name.
: rename-file ( addr1 u1 addr2 u2 -- ior )
  2swap 2>r 0 0 2swap 2r> 11 host nip ;

\ Do nothing, as every write goes straight to the file.
: flush-file ( fileid -- ior )
  dup console? if drop 0 else 3 allowed then ;

\ The offset of the next byte to read or write.
: file-position ( fileid -- ud ior )
  dup position 2@ rot 3 allowed ;

\ Set the offset of the next byte to read or write.
: reposition-file ( ud fileid -- ior )
  dup 3 allowed ?dup if nip nip nip else position 2! 0 then ;

4 | buffer: size-cells
\ The size of a file in bytes.
: file-size ( fileid -- ud ior )
  dup 3 allowed ?dup if 0 swap exit then
  >r 0 0 size-cells 4 r> file-name 6 host nip
  size-cells 2@ swap rot ;

\ Cut a file short, or fill it out with zeros, to this size.
: resize-file ( ud fileid -- ior )
  dup 2 allowed ?dup if nip nip nip exit then
  0 0 rot file-name 9 host nip ;

\ True if the position is at the end of the file.
: file-eof? ( fileid -- flag )
  dup console? if drop false exit then
  dup file-position throw rot file-size throw du< 0= ;

\ Read up to u1 bytes. u2 is 0 at the end of the file.
: read-file ( addr u1 fileid -- u2 ior )
  dup stdin = if
    drop tuck bounds ?do key i c! loop 0 exit
  then
  dup 1 allowed ?dup if nip nip nip 0 swap
  else 7 transfer then ;

\ The next line of the file being loaded, which is then skipped
| : source-line ( addr u1 -- u2 flag )
  refill if source rot umin >r swap r@ move r> true
  else 2drop 0 false then  source nip >in ! ;

| : -return ( addr u -- u' )  tuck + 1- c@ 13 = over 0> and + ;
\ Read a line of up to u1 bytes, less its end. The flag is false
\ at the end of the file. The rest of a longer line comes next.
: read-line ( addr u1 fileid -- u2 flag ior )
  dup stdin = if drop accept true 0 exit then
  dup source-id = over 0> and if drop source-line 0 exit then
  over 0= if nip nip 0 swap file-eof? 0= 0 exit then
  >r over swap r@ read-file ?dup if
    r> drop nip nip 0 0 rot exit
  then
  2dup 10 scan nip ?dup if   \ back to just after the line feed
    1 over - s>d r@ position 2@ d+ r@ position 2!
    - -return true
  else nip dup 0<> then r> drop 0 ;

\ Write u bytes.
: write-file ( addr u fileid -- ior )
  dup console? if drop type 0 exit then
  dup 2 allowed ?dup if nip nip nip else 8 transfer nip then ;

\ Write u bytes, and a line feed.
: write-line ( addr u fileid -- ior )
  dup >r write-file ?dup 0= if newline r@ write-file then
  r> drop ;

| variable one-byte
\ Write one byte.
: emit-file ( char fileid -- ior )
  swap one-byte !  one-byte 1 rot write-file ;

\ Read one byte, or give 4 at the end of the file.
: key-file ( fileid -- char )
  #eof one-byte !  one-byte 1 rot read-file throw drop
  one-byte @ ;

| : evaluate-rest ( ... fileid -- ... )
  slurp-fid over >r ['] evaluate catch r> free drop throw ;
\ Load the rest of an open file, and close it.
: include-file ( ... fileid -- ... )
  dup >r file-position throw d0= if
    r@ file-name ['] included
  else r@ ['] evaluate-rest then
  catch r> close-file drop throw ;

\ Read the rest of an open file into the heap.
: slurp-fid ( fileid -- addr u )
  dup >r file-size throw  r@ file-position throw d- 0 0 dmax
  0<> -59 and throw
  dup allocate throw tuck swap r> read-file throw ;

\ Read a whole file into the heap.
: slurp-file ( addr1 u1 -- addr2 u2 )
  r/o open-file throw  dup >r ['] slurp-fid catch
  r> close-file drop throw ;

| variable outfile
\ A call to the host for each character would be slow
| create held  0 c, 128 allot
| : write-held ( -- )
  held count  0 held c!  dup if outfile @ write-file throw
  else 2drop then ;
| : emit-out ( char -- )
  dup held count + c!  1 held c+!
  10 = held c@ 128 = or if write-held then ;
| : run-and-write ( ... xt -- ... )  catch write-held throw ;
| code emit-a ( -- )  push-a ' emit-out jmp  end-code
\ Run a word, and write what it prints to a file.
: outfile-execute ( ... xt fileid -- ... )
  dup console? if drop execute exit then
  write-held  output @ outfile @ 2>r  outfile !
  ['] emit-a output !  ['] run-and-write catch
  2r> outfile ! output !  throw ;

| variable console-output
| : redirected? ( -- flag )  output @ ['] emit-a = ;
| : redirect ( fileid -- )
  redirected? if console-output @ output ! then  write-held
  dup console? if drop exit then
  outfile !  output @ console-output !  ['] emit-a output ! ;

\ The cell before the code that OUTFILE-ID calls is what TO does
:noname ( body -- )
  drop state @ if postpone redirect else redirect then ;
,  :noname r> drop redirected? if outfile @ else stdout then ;
| constant outfile-action
\ The fileid that EMIT writes. TO changes it.
create outfile-id ( -- fileid )
outfile-action latestxt 1+ !  $48 latestnt 1+ c!

\ Print messages from now on, which here go to the console too.
: >stderr ( -- )  stderr to outfile-id ;

\ True if KEY-FILE has a byte to give at once.
: key?-file ( fileid -- flag )
  dup console? if drop key? else file-eof? 0= then ;
