\ A river authority grants a valley a water right and caps its fertilizer. The
\ farmers then plant what pays best. The figures are made up.
\
\ No two goals agree. Less water drives the farmers to wheat, which needs none
\ but leaks nitrate; less fertilizer drives them to alfalfa, which is thirsty;
\ less of both leaves fields bare and people out of work.
\
\ @unit jobs: full-time jobs
\ @unit river_flow, water_right: million m3 a year
\ @unit nitrate: tonnes a year
\ @unit fertilizer_cap: tonnes of nitrogen a year
\ @unit profit: million euros a year
\ @unit vegetables, maize, alfalfa, wheat: thousand hectares

Maximize
  jobs: 120 vegetables + 25 maize + 30 alfalfa + 15 wheat
  \ what stays in the river
  river_flow: 80 - 5 vegetables - 6 maize - 7 alfalfa
Minimize
  \ what reaches the groundwater
  nitrate: 70 vegetables + 60 maize + 5 alfalfa + 45 wheat

Follower Maximize
  \ million euros a year
  profit: 3 vegetables + 1.8 maize + 1.1 alfalfa + 0.7 wheat

Follower Subject To
  land:       vegetables + maize + alfalfa + wheat <= 10
  water:      5 vegetables + 6 maize + 7 alfalfa <= water_right
  fertilizer: 220 vegetables + 200 maize + 20 alfalfa + 140 wheat <= fertilizer_cap
  market:     vegetables <= 2

Follower Variables
  vegetables maize alfalfa wheat

Bounds
  10 <= water_right <= 70         \ the law guarantees the farmers a minimum of each
  500 <= fertilizer_cap <= 2200

End
