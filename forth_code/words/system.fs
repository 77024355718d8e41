\ The system and its surroundings.

\ The ROM calls this to print a wordlist that is not its own
| : (wid) ( wid -- )
  dup vocabulary-of ?dup if .name drop else . then ;

\ Replace the first wordlist of the order by the root wordlist.
: root ( -- )  get-order nip root-wordlist swap set-order ;

\ Wordlists are numbers in a table of bytes, so there is no cell
\ to point at. These read the @ or ! that follows instead
| : run-or-compile ( ... xt -- ... )
  state @ if compile, else execute then ;
| : accessor ( xt1 xt2 "name" -- ... )
  parse-name 2dup s" !" str= if 2drop nip else
    s" @" str=  >in @ parse-name s" @" str= swap >in !  0= and
    0= abort" CURRENT and CONTEXT take one @ or one !"  drop
  then run-or-compile ;

\ With @ or ! after it, this is GET-CURRENT or SET-CURRENT.
: current ( "@ or !" -- )
  ['] get-current ['] set-current accessor ; immediate

| : get-context ( -- wid )
  get-order over >r 0 ?do drop loop r> ;
| : set-context ( wid -- )  >r get-order nip r> swap set-order ;
\ With @ or ! after it, this fetches or replaces the first
\ wordlist of the search order.
: context ( "@ or !" -- )
  ['] get-context ['] set-context accessor ; immediate

\ Search only the wordlist that is now first.
: seal ( -- )
  get-order over >r 0 ?do drop loop r> 1 set-order ;

\ Make a wordlist. Its names, like all, ignore case.
synonym table wordlist ( -- wid )

\ List the words of one wordlist.
: wordlist-words ( wid -- )
  >r get-order r> 1 set-order words set-order ;

\ List the words in the search order.
synonym vlist words ( -- )

\ Print the name in a header.
synonym id. .name ( nt -- )

\ Print the name in a header.
synonym .id .name ( nt -- )

\ Print the name of a vocabulary, or the number of a wordlist.
synonym .voc .wid ( wid -- )

\ Look a name up in the search order. 1 means immediate.
: sfind ( addr u -- 0 | xt 1 | xt -1 )
  find-name dup if name>compile ['] execute = 2* invert then ;

\ Show a word's code, as SEE does.
synonym simple-see see ( "name" -- )

\ Show a word's code, as SEE does.
synonym see-code see ( "name" -- )

\ Show the code of the word with this execution token.
: xt-see ( xt -- )
  int>name dup 0= -32 and throw
  name>string ['] see execute-parsing ;

\ Print a character, as EMIT does.
synonym (emit) emit ( char -- )

\ Print a string, as TYPE does.
synonym (type) type ( addr u -- )

\ Wait for a key, as KEY does.
synonym (key) key ( -- char )

\ A variable for programs that widen .S, which here always shows
\ the whole stack.
variable maxdepth-.s ( -- addr )

\ A variable for programs that turn warnings off. It has no
\ effect.
variable warnings ( -- addr )

\ A comment to the end of the line, for a script's first line.
synonym #! \ ( "comment" -- )

\ A comment to the end of the line.
synonym \g \ ( "comment" -- )

\ Load a file unless it is loaded already, as REQUIRE does.
synonym needs require ( ... "file" -- ... )

\ The number of the line being interpreted.
: sourceline# ( -- u )  'source_line @ ;

255 | buffer: source-name
\ The name of the file being loaded, which is empty if none is.
: sourcefilename ( -- addr u )
  source-name source-id 0> if
    source-id $F017 c!  dup $F014 !  3 $F016 c!  $F018 c@
  else 0 then ;

\ Leave Forth, as BYE does. The status is not passed on.
: (bye) ( n -- )  drop bye ;

\ False, as a program here is never gforth's script.
synonym script? false ( -- false )

\ The release of gforth whose words these are.
: version-string ( -- addr u )  s" 0.7.3" ;

\ Do nothing, as a program here gets no arguments.
synonym shift-args align ( -- )

\ Holds 1, as a program here gets no arguments.
create argc ( -- addr )  1 ,

\ An empty string, as a program here gets no arguments.
0 0 2constant next-arg ( -- 0 0 )

\ An empty string, as a program here gets no arguments.
: arg ( u -- 0 0 )  drop 0 0 ;

\ An empty string, as a program here sees no environment.
: getenv ( addr u -- 0 0 )  2drop 0 0 ;

\ The size that a console can be counted on to have.
24 80 2constant form ( -- rows columns )

\ The rows that a console can be counted on to have.
24 constant rows ( -- u )

\ The columns that a console can be counted on to have.
80 constant cols ( -- u )

\ The lines in a block: 16.
16 constant l/s ( -- n )

\ The characters in a block: 1024.
1024 constant chars/block ( -- n )

\ Go on loading with the next block. In plain text the next
\ line simply follows.
: --> ( -- )  blk @ if refill drop then ; immediate

\ Load the block that is n after the one being loaded.
: +load ( ... n -- ... )  blk @ + load ;

\ Load the blocks from n1 to n2 after the one being loaded.
: +thru ( ... n1 n2 -- ... )  blk @ + swap blk @ + swap thru ;

\ --- The original Tali Forth 2 ---

\ Holds the routine behind KEY?. It returns with register A not
\ zero if a key is waiting.
'havekey constant havekey ( -- addr )

\ Edit lines of text, as ED does. This name is no hex number.
synonym ed: ed ( -- addr u )

\ Use the simulator's drive for blocks. True if there is one.
: block-c65-init ( -- flag )
  0 $F010 c!  $F011 c@ 0=  dup if 0 block-ramdrive-init then ;

\ The name of STRIP-UNDERFLOW in older manuals.
synonym uf-strip strip-underflow ( -- addr )

\ --- Questions for ENVIRONMENT? that the ROM cannot answer ---

| code run-helper ( ... addr u -- ... found? )
  'run_named_helper jsr  0 lda.#  $FF adc.#
  dex dex  0 sta.zx  1 sta.zx
end-code

\ The answer is a helper with the question's name after a ?
| create question  '?' c, 24 allot
| : (env) ( addr u -- false | ... true )
  24 umin tuck question 1+ swap move
  question swap 1+ run-helper ;

| synonym ?core true
| synonym ?core-ext true
| synonym ?block true
| synonym ?block-ext true
| synonym ?double true
| synonym ?double-ext true
| synonym ?exception true
| synonym ?exception-ext true

| synonym ?facility true
| synonym ?facility-ext true
| synonym ?file true
| synonym ?file-ext true
| synonym ?memory-alloc true
| synonym ?memory-alloc-ext true

| synonym ?search-order true
| synonym ?search-order-ext true
| synonym ?string true
| synonym ?string-ext true
| synonym ?tools true
| synonym ?tools-ext true

| synonym ?locals true
| synonym ?locals-ext true
16 | constant ?#locals

| synonym ?floating true
| synonym ?floating-ext true
16 | constant ?floating-stack

| : ?max-float ( F: -- r )  true true 2046 fpush ;

| : ?xchar-encoding ( -- addr u )  s" UTF-8" ;
| synonym ?max-xchar true
4 | constant ?xchar-maxmem
