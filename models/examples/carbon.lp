\ A government taxes carbon. The power market then runs the cheapest plants, and
\ consumers pay the market price: the cost of one more MWh. The figures are made up.
\
\ Emissions fall only where the tax changes the order of two plants. The tax is
\ paid back to consumers, but the higher prices are not.
\
\ A day has 8 hours of night, 12 of day and 4 of peak.
\
\ @unit emissions: kt of CO2 a day
\ @unit bills, running_cost: thousand euros a day
\ @unit tax: euros a tonne of CO2
\ @unit *_night, *_day, *_peak: GWh a day
\ @unit price_*: euros a MWh

Minimize
  emissions: 1.1 lignite_night + 0.8 coal_night + 0.4 gas_night + 0.7 oil_night
    + 1.1 lignite_day + 0.8 coal_day + 0.4 gas_day + 0.7 oil_day
    + 1.1 lignite_peak + 0.8 coal_peak + 0.4 gas_peak + 0.7 oil_peak
  \ less the tax that is paid back
  bills: 240 price_night + 576 price_day + 248 price_peak
    - 1.1 tax * lignite_night - 0.8 tax * coal_night - 0.4 tax * gas_night - 0.7 tax * oil_night
    - 1.1 tax * lignite_day - 0.8 tax * coal_day - 0.4 tax * gas_day - 0.7 tax * oil_day
    - 1.1 tax * lignite_peak - 0.8 tax * coal_peak - 0.4 tax * gas_peak - 0.7 tax * oil_peak

Follower Minimize
  running_cost:
    22 lignite_night + 36 coal_night + 60 gas_night + 95 biomass_night + 150 oil_night
    + 22 lignite_day + 36 coal_day + 60 gas_day + 95 biomass_day + 150 oil_day
    + 22 lignite_peak + 36 coal_peak + 60 gas_peak + 95 biomass_peak + 150 oil_peak
    + 1.1 tax * lignite_night + 0.8 tax * coal_night + 0.4 tax * gas_night + 0.7 tax * oil_night
    + 1.1 tax * lignite_day + 0.8 tax * coal_day + 0.4 tax * gas_day + 0.7 tax * oil_day
    + 1.1 tax * lignite_peak + 0.8 tax * coal_peak + 0.4 tax * gas_peak + 0.7 tax * oil_peak

Follower Subject To
  night: lignite_night + coal_night + gas_night + biomass_night + oil_night = 240
  day:   lignite_day + coal_day + gas_day + biomass_day + oil_day = 576
  peak:  lignite_peak + coal_peak + gas_peak + biomass_peak + oil_peak = 248

Follower Prices
  price_night: night
  price_day: day
  price_peak: peak

Follower Variables
  lignite_night coal_night gas_night biomass_night oil_night
  lignite_day coal_day gas_day biomass_day oil_day
  lignite_peak coal_peak gas_peak biomass_peak oil_peak

Bounds
  tax <= 200
  lignite_night <= 144   lignite_day <= 216   lignite_peak <= 72
  coal_night <= 160   coal_day <= 240   coal_peak <= 80
  gas_night <= 240   gas_day <= 360   gas_peak <= 120
  biomass_night <= 96   biomass_day <= 144   biomass_peak <= 48
  oil_night <= 160   oil_day <= 240   oil_peak <= 80

End
