\ A supplier sets the price of power by night, by day and in the evening. Each
\ home then runs its appliances when they cost it least, counting the bother of
\ an awkward hour. The figures are made up.
\
\ The supplier weighs its profit against the bill of a pensioner, who is at
\ home all day. A family's fuse cannot take the car and the dishwasher together.
\
\ @unit profit, pensioner_bill, homes_cost: cents a day
\ @unit *_price: cents a kWh

Maximize
  \ what the homes pay, less 8, 14 and 30 cents a kWh on the wholesale market
  profit: 3 night_price + 7 day_price + 6 evening_price - 302
    + 10 night_price * car_night + 10 day_price * car_day + 10 evening_price * car_evening
    + 2 night_price * dishes_night + 2 day_price * dishes_day + 2 evening_price * dishes_evening
    + 3 night_price * laundry_night + 3 day_price * laundry_day
    - 80 car_night - 140 car_day - 300 car_evening
    - 16 dishes_night - 28 dishes_day - 60 dishes_evening
    - 24 laundry_night - 42 laundry_day
Minimize
  pensioner_bill: night_price + 5 day_price + 2 evening_price
    + 3 night_price * laundry_night + 3 day_price * laundry_day

Subject To
  \ the regulator caps the average over the hours of a day
  cap: 8 night_price + 11 day_price + 5 evening_price <= 600

Follower Minimize
  homes_cost:
    10 night_price * car_night + 10 day_price * car_day + 10 evening_price * car_evening
    + 2 night_price * dishes_night + 2 day_price * dishes_day + 2 evening_price * dishes_evening
    + 3 night_price * laundry_night + 3 day_price * laundry_day
    + 40 car_night + 90 car_day + 10 dishes_night + 25 dishes_day + 20 laundry_night

Follower Subject To
  car:     car_night + car_day + car_evening = 1
  dishes:  dishes_night + dishes_day + dishes_evening = 1
  laundry: laundry_night + laundry_day = 1
  fuse_night:   car_night + dishes_night <= 1
  fuse_day:     car_day + dishes_day <= 1
  fuse_evening: car_evening + dishes_evening <= 1

Follower Variables
  car_night car_day car_evening dishes_night dishes_day dishes_evening
  laundry_night laundry_day

Bounds
  10 <= night_price <= 30
  15 <= day_price <= 35
  20 <= evening_price <= 50

Binary
  car_night car_day car_evening dishes_night dishes_day dishes_evening
  laundry_night laundry_day

End
