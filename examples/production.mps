* An MPS file: planning production, with duals as the worth of each resource.
* A joinery plans its week: how many chairs, tables and shelves earn the most?
* Each uses timber, bench hours and finishing hours. At least 4 chairs go with
* every table, 5 tables are on order, and at most 30 shelves will sell.
NAME          JOINERY
OBJSENSE
    MAX
ROWS
 N  profit
 L  timber
 L  bench
 L  finish
 G  sets
COLUMNS
    chairs    profit              45   timber               5
    chairs    bench                2   finish               1
    chairs    sets                 1
    tables    profit             170   timber              20
    tables    bench                5   finish               4
    tables    sets                -4
    shelves   profit              60   timber              10
    shelves   bench                1   finish               1
RHS
    limits    timber             720   bench              180
    limits    finish             140
BOUNDS
 LO bounds    tables               5
 UP bounds    shelves             30
ENDATA
