\ A planner decides what to build and whether to close a coal plant. The market
\ then runs the cheapest plants first, whatever they emit. The figures are made up.
\
\ Coal is cheaper to run than gas, so new wind and sun push out gas before they
\ push out coal. The deepest cuts need the coal plant closed.
\
\ Energy is counted over the day and the night of an average date.
\
\ @unit cost, fuel: thousand euros a day
\ @unit emissions: kt of CO2 a day
\ @unit *_day, *_night, stored: GWh

Minimize
  \ paying off the investments, then fuel
  cost: 1800 build_wind + 2100 build_solar + 300 build_gas + 450 build_battery
      + 200 close_coal
      + 30 coal_day + 30 coal_night + 70 gas_day + 70 gas_night
  emissions: coal_day + coal_night + 0.4 gas_day + 0.4 gas_night

Subject To
  \ thousand euros a day
  budget: 1800 build_wind + 2100 build_solar + 300 build_gas + 450 build_battery <= 4400

Follower Minimize
  fuel: 30 coal_day + 30 coal_night + 70 gas_day + 70 gas_night

Follower Subject To
  demand_day:     coal_day + gas_day + wind_day + solar_day - stored >= 50
  demand_night:   coal_night + gas_night + wind_night + 0.9 stored >= 45
  coal_day_max:   coal_day <= 35 - 35 close_coal
  coal_night_max: coal_night <= 35 - 35 close_coal
  gas_day_max:    gas_day <= 20 + 30 build_gas
  gas_night_max:  gas_night <= 20 + 30 build_gas
  wind_day_max:   wind_day <= 12 build_wind
  wind_night_max: wind_night <= 16 build_wind
  solar_max:      solar_day <= 42 build_solar
  battery_size:   stored <= 12 build_battery

Follower Variables
  coal_day coal_night gas_day gas_night wind_day wind_night solar_day stored

Binary
  build_wind build_solar build_gas build_battery close_coal

End
