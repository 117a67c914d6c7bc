\ A county sets tolls on a bypass and a bridge. Drivers then take their cheapest
\ route, and the free ones lead through the town. The figures are made up.
\
\ A higher toll earns more until the next group of drivers leaves for the town.
\ Each best toll leaves one group just indifferent.
\
\ The drivers count their time and fuel in euros, like the tolls.
\
\ @unit revenue, drivers_cost: thousand euros a day
\ @unit noise: thousand cars a day
\ @unit *_toll: euros a trip
\ @unit *_bypass, *_bridge, *_town: thousand trips a day

Maximize
  \ a lorry pays twice the toll
  revenue: bypass_toll * commuters_bypass + bypass_toll * tourists_bypass
    + 2 bypass_toll * lorries_bypass + bridge_toll * tourists_bypass
    + 2 bridge_toll * lorries_bypass + bridge_toll * shoppers_bridge
Minimize
  \ traffic through the town, with a lorry as loud as six
  noise: commuters_town + tourists_town + 6 lorries_town + shoppers_town

Follower Minimize
  drivers_cost: 4 commuters_bypass + bypass_toll * commuters_bypass + 6 commuters_town
    + 5 tourists_bypass + bypass_toll * tourists_bypass + bridge_toll * tourists_bypass + 14 tourists_town
    + 12 lorries_bypass + 2 bypass_toll * lorries_bypass + 2 bridge_toll * lorries_bypass + 22 lorries_town
    + 2 shoppers_bridge + bridge_toll * shoppers_bridge + 3.5 shoppers_town

Follower Subject To
  commuters: commuters_bypass + commuters_town = 5
  tourists:  tourists_bypass + tourists_town = 10
  lorries:   lorries_bypass + lorries_town = 1.5
  shoppers:  shoppers_bridge + shoppers_town = 3

Follower Variables
  commuters_bypass commuters_town tourists_bypass tourists_town
  lorries_bypass lorries_town shoppers_bridge shoppers_town

Bounds
  bypass_toll <= 10
  bridge_toll <= 10

End
