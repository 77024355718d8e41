\ Calendar: any month, in fig-Forth as it was typed in 1982.
\ That dialect had capitals, other names (R for r@, ENDIF for
\ then, -DUP for ?dup), and 1 for true. FIG switches it on.
\ The program counts the days before a month, to learn on which
\ day of the week it starts.
require fig.fs  FIG

: TABLE <BUILDS DOES> + 1 - C@ ;
TABLE DAYS  31 C, 28 C, 31 C, 30 C, 31 C, 30 C,
            31 C, 31 C, 30 C, 31 C, 30 C, 31 C,
1982 VARIABLE YEAR

( A TRUE FLAG IS 1, SO FLAGS CAN BE ADDED )
: BY YEAR @ SWAP MOD 0= ;
: LEAP 4 BY 100 BY - 400 BY + ;
: LENGTH ( MONTH -- DAYS ) DUP DAYS SWAP 2 = LEAP AND + ;
: NEW-YEAR ( -- WEEKDAY ) YEAR @ 1 - >R
  R R 4 / + R 100 / - R> 400 / + ;
: START ( MONTH -- WEEKDAY ) NEW-YEAR SWAP
  BEGIN 1 - -DUP WHILE SWAP OVER LENGTH + SWAP REPEAT 7 MOD ;

CODE TRIPLE ( N -- 3N, FOR N UP TO 85 )
  BOT LDA,  .A ASL,  BOT ADC,  BOT STA,  NEXT JMP,  END-CODE

: MONTH ( MONTH YEAR -- ) YEAR !
  CR ."  MO TU WE TH FR SA SU" CR  DUP START TRIPLE SPACES
  LENGTH 1+ 1 DO  I 3 .R  OUT @ 20 > IF CR ENDIF  LOOP CR ;

STANDARD
: demo ( -- )
  cr ." February 1984 had a leap day: "
  2 1984 [ fig ] MONTH [ standard ]
  ." For another, type: fig 12 1999 month standard " cr ;
demo
