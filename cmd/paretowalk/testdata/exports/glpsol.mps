* Problem:    plan
* Class:      LP
* Rows:       5
* Columns:    3
* Non-zeros:  11
* Format:     Free MPS
*
NAME plan
ROWS
 N cost
 N smoke
 N fuel
 G market_demand
 L market_limit
COLUMNS
 cap cost 2 market_limit -1
 make[coal] cost 30 smoke 1
 make[coal] fuel 30 market_demand 1
 make[coal] market_limit 1
 make[gas] cost 70 smoke 0.4
 make[gas] fuel 70 market_demand 1
RHS
 RHS1 market_demand 50
BOUNDS
 UP BND1 cap 40
ENDATA
