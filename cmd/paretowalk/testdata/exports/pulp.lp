\* plan *\
Minimize
fuel: 30 make_coal + 70 make_gas
Subject To
cost: 2 cap + 30 make_coal + 70 make_gas >= 0
market_demand: make_coal + make_gas >= 50
market_limit: - cap + make_coal <= 0
smoke: make_coal + 0.4 make_gas >= 0
Bounds
 cap <= 40
End
