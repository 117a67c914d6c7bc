\ A regulator sets quotas on steel made with coal and with gas. The industry then
\ meets demand in the cheapest way that the quotas allow. The figures are made up.
\
\ A tighter coal quota first brings in scrap, which is clean. Next cheapest are
\ imports, which are dirtier than coal: for a while, a tighter quota costs more
\ and emits more. That stretch is the gap in the frontier.
\
\ @unit cost, industry_cost: million euros a year
\ @unit emissions: Mt of CO2 a year
\ @unit *_quota, coal, scrap, imports, gas, hydrogen: Mt a year

Minimize
  cost: 400 coal + 450 scrap + 480 imports + 520 gas + 700 hydrogen
  \ at home and abroad
  emissions: 2 coal + 0.4 scrap + 2.6 imports + 1.2 gas + 0.1 hydrogen

Follower Minimize
  industry_cost: 400 coal + 450 scrap + 480 imports + 520 gas + 700 hydrogen

Follower Subject To
  demand:          coal + scrap + imports + gas + hydrogen >= 100
  coal_limit:      coal <= coal_quota
  gas_limit:       gas <= gas_quota
  scrap_supply:    scrap <= 15
  port_capacity:   imports <= 20
  hydrogen_supply: hydrogen <= 45

Follower Variables
  coal scrap imports gas hydrogen

Bounds
  coal_quota <= 100   \ the size of today's plants
  gas_quota <= 30

End
