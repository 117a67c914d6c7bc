\ Customs chooses which goods to inspect for. A smuggler then loads a van with
\ the most valuable of the others, a whole lot of each or none. The figures are
\ made up.
\
\ This is interdiction: both players decide yes or no.
\
\ @unit staff: inspectors
\ @unit smuggled, haul: thousand euros a trip

Minimize
  staff: 3 check_tobacco + 2 check_liquor + 7 check_medicines + 6 check_phones
    + 8 check_watches + 1 check_fuel + 9 check_ivory + 4 check_software
  smuggled: 30 tobacco + 22 liquor + 48 medicines + 40 phones
    + 35 watches + 26 fuel + 55 ivory + 12 software

Follower Maximize
  haul: 30 tobacco + 22 liquor + 48 medicines + 40 phones
    + 35 watches + 26 fuel + 55 ivory + 12 software

Follower Subject To
  \ cubic metres
  van: 4 tobacco + 5 liquor + 3 medicines + 2 phones
    + 1 watches + 7 fuel + 4 ivory + 1 software <= 12
  no_tobacco: tobacco + check_tobacco <= 1
  no_liquor: liquor + check_liquor <= 1
  no_medicines: medicines + check_medicines <= 1
  no_phones: phones + check_phones <= 1
  no_watches: watches + check_watches <= 1
  no_fuel: fuel + check_fuel <= 1
  no_ivory: ivory + check_ivory <= 1
  no_software: software + check_software <= 1

Follower Variables
  tobacco liquor medicines phones watches fuel ivory software

Binary
  tobacco liquor medicines phones watches fuel ivory software
  check_tobacco check_liquor check_medicines check_phones
  check_watches check_fuel check_ivory check_software

End
