\ A river authority allows each hectare of a valley so much water and so much
\ nitrogen. Forty farms then each plant what pays best on their own soil. The
\ figures are made up.
\
\ The farms share no row, so each is a block of its own. The frontier bends
\ wherever one of them changes its crops.
\
\ @unit work: days a year
\ @unit nitrate: kg a year
\ @unit profit: euros a year
\ @unit water: thousand m3 a hectare
\ @unit nitrogen: kg a hectare
\ @unit maize_*, wheat_*, greens_*, alfalfa_*: hectares

Maximize
  work: 14.8 maize_01 + 7.5 wheat_01 + 59.8 greens_01 + 6.8 alfalfa_01
    + 9.6 maize_02 + 4.7 wheat_02 + 51.2 greens_02 + 9.9 alfalfa_02
    + 12.3 maize_03 + 6.1 wheat_03 + 63.7 greens_03 + 10.4 alfalfa_03
    + 11.1 maize_04 + 7.2 wheat_04 + 74.2 greens_04 + 10.2 alfalfa_04
    + 11.7 maize_05 + 4.8 wheat_05 + 60.1 greens_05 + 7.4 alfalfa_05
    + 12.9 maize_06 + 7.1 wheat_06 + 57.9 greens_06 + 10.3 alfalfa_06
    + 12.1 maize_07 + 5.9 wheat_07 + 45.1 greens_07 + 9.1 alfalfa_07
    + 12 maize_08 + 5.4 wheat_08 + 57.1 greens_08 + 10.4 alfalfa_08
    + 12.9 maize_09 + 7.3 wheat_09 + 60.7 greens_09 + 9.8 alfalfa_09
    + 12 maize_10 + 7 wheat_10 + 74.9 greens_10 + 9 alfalfa_10
    + 12 maize_11 + 6.2 wheat_11 + 50.7 greens_11 + 8 alfalfa_11
    + 13.7 maize_12 + 7.5 wheat_12 + 51.7 greens_12 + 10.9 alfalfa_12
    + 13.4 maize_13 + 5.5 wheat_13 + 50.3 greens_13 + 9 alfalfa_13
    + 10.4 maize_14 + 6.6 wheat_14 + 58.1 greens_14 + 9.9 alfalfa_14
    + 14 maize_15 + 6.9 wheat_15 + 49 greens_15 + 10.7 alfalfa_15
    + 9.5 maize_16 + 5.8 wheat_16 + 46.2 greens_16 + 11 alfalfa_16
    + 11.1 maize_17 + 4.6 wheat_17 + 46 greens_17 + 8.1 alfalfa_17
    + 11.7 maize_18 + 4.8 wheat_18 + 48.2 greens_18 + 7.7 alfalfa_18
    + 12.3 maize_19 + 7.3 wheat_19 + 69.9 greens_19 + 7.3 alfalfa_19
    + 11.5 maize_20 + 6 wheat_20 + 72.2 greens_20 + 11 alfalfa_20
    + 13.2 maize_21 + 6.6 wheat_21 + 60.7 greens_21 + 9.9 alfalfa_21
    + 9.9 maize_22 + 7.2 wheat_22 + 63.4 greens_22 + 9.1 alfalfa_22
    + 11 maize_23 + 6.2 wheat_23 + 54.5 greens_23 + 10.9 alfalfa_23
    + 9.1 maize_24 + 6.6 wheat_24 + 58.3 greens_24 + 7 alfalfa_24
    + 12.8 maize_25 + 6.8 wheat_25 + 60.4 greens_25 + 10.4 alfalfa_25
    + 14.5 maize_26 + 5.8 wheat_26 + 55.7 greens_26 + 10.9 alfalfa_26
    + 11.9 maize_27 + 5.7 wheat_27 + 52.1 greens_27 + 8.1 alfalfa_27
    + 10.5 maize_28 + 5.9 wheat_28 + 71.9 greens_28 + 8.5 alfalfa_28
    + 10.4 maize_29 + 7.2 wheat_29 + 72.6 greens_29 + 8.6 alfalfa_29
    + 10.3 maize_30 + 7.3 wheat_30 + 58.3 greens_30 + 11.2 alfalfa_30
    + 12.9 maize_31 + 4.6 wheat_31 + 46.6 greens_31 + 10.4 alfalfa_31
    + 10.4 maize_32 + 4.8 wheat_32 + 54.5 greens_32 + 8.4 alfalfa_32
    + 10 maize_33 + 6.3 wheat_33 + 51.2 greens_33 + 8.3 alfalfa_33
    + 13.3 maize_34 + 5.2 wheat_34 + 47.6 greens_34 + 8.3 alfalfa_34
    + 12.2 maize_35 + 4.7 wheat_35 + 56.3 greens_35 + 10 alfalfa_35
    + 14 maize_36 + 6.3 wheat_36 + 51 greens_36 + 9.2 alfalfa_36
    + 14.1 maize_37 + 5 wheat_37 + 69.6 greens_37 + 10.9 alfalfa_37
    + 11.2 maize_38 + 6.5 wheat_38 + 64.2 greens_38 + 9.8 alfalfa_38
    + 9.1 maize_39 + 4.7 wheat_39 + 49 greens_39 + 9.1 alfalfa_39
    + 9.4 maize_40 + 6.1 wheat_40 + 49 greens_40 + 10.4 alfalfa_40
Minimize
  \ what reaches the groundwater
  nitrate: 52.9 maize_01 + 25.6 wheat_01 + 38.1 greens_01 + 4.9 alfalfa_01
    + 75.2 maize_02 + 26 wheat_02 + 51.9 greens_02 + 4.5 alfalfa_02
    + 76.5 maize_03 + 27.2 wheat_03 + 40.7 greens_03 + 6.5 alfalfa_03
    + 57.4 maize_04 + 25.1 wheat_04 + 38.3 greens_04 + 5.1 alfalfa_04
    + 62.3 maize_05 + 24.1 wheat_05 + 49.7 greens_05 + 5.2 alfalfa_05
    + 65 maize_06 + 34.6 wheat_06 + 36.5 greens_06 + 5.2 alfalfa_06
    + 51.7 maize_07 + 23.3 wheat_07 + 47.3 greens_07 + 6.8 alfalfa_07
    + 59.3 maize_08 + 26.9 wheat_08 + 48 greens_08 + 6.2 alfalfa_08
    + 52.3 maize_09 + 25.6 wheat_09 + 49.3 greens_09 + 4.7 alfalfa_09
    + 76.9 maize_10 + 37.3 wheat_10 + 48 greens_10 + 5.4 alfalfa_10
    + 52.2 maize_11 + 28.9 wheat_11 + 39.7 greens_11 + 5.7 alfalfa_11
    + 75.9 maize_12 + 23.6 wheat_12 + 50.5 greens_12 + 5.8 alfalfa_12
    + 50.9 maize_13 + 25.5 wheat_13 + 37.6 greens_13 + 4.4 alfalfa_13
    + 55.8 maize_14 + 29.2 wheat_14 + 49.2 greens_14 + 6.5 alfalfa_14
    + 76 maize_15 + 30.2 wheat_15 + 44.7 greens_15 + 5.5 alfalfa_15
    + 54.8 maize_16 + 32 wheat_16 + 47.3 greens_16 + 5.9 alfalfa_16
    + 60.8 maize_17 + 24.6 wheat_17 + 39 greens_17 + 5.9 alfalfa_17
    + 58.4 maize_18 + 36 wheat_18 + 49.9 greens_18 + 5.6 alfalfa_18
    + 70.4 maize_19 + 34.5 wheat_19 + 40.9 greens_19 + 5 alfalfa_19
    + 78.4 maize_20 + 29.7 wheat_20 + 43.3 greens_20 + 6 alfalfa_20
    + 55.2 maize_21 + 25.9 wheat_21 + 47.3 greens_21 + 4.6 alfalfa_21
    + 75.6 maize_22 + 34.9 wheat_22 + 42 greens_22 + 5.1 alfalfa_22
    + 52.9 maize_23 + 32.4 wheat_23 + 41.8 greens_23 + 6.5 alfalfa_23
    + 49.2 maize_24 + 35.6 wheat_24 + 35.6 greens_24 + 5.1 alfalfa_24
    + 80.3 maize_25 + 35.7 wheat_25 + 45.2 greens_25 + 4.6 alfalfa_25
    + 72.7 maize_26 + 25.2 wheat_26 + 45.7 greens_26 + 5.6 alfalfa_26
    + 50.9 maize_27 + 30.7 wheat_27 + 38.1 greens_27 + 5.6 alfalfa_27
    + 78.3 maize_28 + 32.9 wheat_28 + 48.8 greens_28 + 6.7 alfalfa_28
    + 55.3 maize_29 + 25.7 wheat_29 + 35.7 greens_29 + 6.1 alfalfa_29
    + 76.3 maize_30 + 28.3 wheat_30 + 44.9 greens_30 + 6.6 alfalfa_30
    + 62.6 maize_31 + 31.9 wheat_31 + 34.1 greens_31 + 5.1 alfalfa_31
    + 77.1 maize_32 + 36.3 wheat_32 + 45 greens_32 + 5.2 alfalfa_32
    + 71.3 maize_33 + 37.3 wheat_33 + 36.9 greens_33 + 5.3 alfalfa_33
    + 70.9 maize_34 + 30.3 wheat_34 + 39.6 greens_34 + 5.5 alfalfa_34
    + 76.4 maize_35 + 27.5 wheat_35 + 46.5 greens_35 + 6.3 alfalfa_35
    + 66 maize_36 + 23.4 wheat_36 + 39 greens_36 + 6.3 alfalfa_36
    + 59.6 maize_37 + 36.9 wheat_37 + 55.2 greens_37 + 4.4 alfalfa_37
    + 52 maize_38 + 33.6 wheat_38 + 41.6 greens_38 + 6.6 alfalfa_38
    + 77.5 maize_39 + 31.4 wheat_39 + 55.4 greens_39 + 4.3 alfalfa_39
    + 49 maize_40 + 34.4 wheat_40 + 55.1 greens_40 + 5.6 alfalfa_40

Follower Maximize
  profit: 743 maize_01 + 439 wheat_01 + 1214 greens_01 + 611 alfalfa_01
    + 683 maize_02 + 454 wheat_02 + 1076 greens_02 + 677 alfalfa_02
    + 893 maize_03 + 449 wheat_03 + 1510 greens_03 + 599 alfalfa_03
    + 992 maize_04 + 487 wheat_04 + 1059 greens_04 + 563 alfalfa_04
    + 678 maize_05 + 519 wheat_05 + 1062 greens_05 + 602 alfalfa_05
    + 1013 maize_06 + 413 wheat_06 + 1618 greens_06 + 698 alfalfa_06
    + 984 maize_07 + 385 wheat_07 + 1630 greens_07 + 754 alfalfa_07
    + 721 maize_08 + 542 wheat_08 + 1571 greens_08 + 758 alfalfa_08
    + 886 maize_09 + 544 wheat_09 + 1460 greens_09 + 514 alfalfa_09
    + 903 maize_10 + 398 wheat_10 + 1224 greens_10 + 658 alfalfa_10
    + 710 maize_11 + 342 wheat_11 + 1518 greens_11 + 806 alfalfa_11
    + 979 maize_12 + 515 wheat_12 + 1680 greens_12 + 778 alfalfa_12
    + 1031 maize_13 + 514 wheat_13 + 1220 greens_13 + 532 alfalfa_13
    + 825 maize_14 + 521 wheat_14 + 1445 greens_14 + 548 alfalfa_14
    + 853 maize_15 + 425 wheat_15 + 1072 greens_15 + 496 alfalfa_15
    + 1047 maize_16 + 562 wheat_16 + 1301 greens_16 + 564 alfalfa_16
    + 905 maize_17 + 408 wheat_17 + 1443 greens_17 + 728 alfalfa_17
    + 917 maize_18 + 556 wheat_18 + 1451 greens_18 + 651 alfalfa_18
    + 808 maize_19 + 437 wheat_19 + 1062 greens_19 + 557 alfalfa_19
    + 678 maize_20 + 558 wheat_20 + 1547 greens_20 + 701 alfalfa_20
    + 845 maize_21 + 397 wheat_21 + 1535 greens_21 + 769 alfalfa_21
    + 822 maize_22 + 442 wheat_22 + 1118 greens_22 + 794 alfalfa_22
    + 775 maize_23 + 342 wheat_23 + 1525 greens_23 + 597 alfalfa_23
    + 773 maize_24 + 350 wheat_24 + 1695 greens_24 + 684 alfalfa_24
    + 836 maize_25 + 493 wheat_25 + 1382 greens_25 + 653 alfalfa_25
    + 903 maize_26 + 539 wheat_26 + 1243 greens_26 + 630 alfalfa_26
    + 667 maize_27 + 410 wheat_27 + 1414 greens_27 + 518 alfalfa_27
    + 818 maize_28 + 425 wheat_28 + 1127 greens_28 + 740 alfalfa_28
    + 993 maize_29 + 413 wheat_29 + 1631 greens_29 + 492 alfalfa_29
    + 760 maize_30 + 354 wheat_30 + 1267 greens_30 + 669 alfalfa_30
    + 936 maize_31 + 549 wheat_31 + 1146 greens_31 + 703 alfalfa_31
    + 739 maize_32 + 509 wheat_32 + 1279 greens_32 + 592 alfalfa_32
    + 656 maize_33 + 460 wheat_33 + 1473 greens_33 + 805 alfalfa_33
    + 898 maize_34 + 409 wheat_34 + 1658 greens_34 + 639 alfalfa_34
    + 904 maize_35 + 387 wheat_35 + 1258 greens_35 + 647 alfalfa_35
    + 870 maize_36 + 513 wheat_36 + 1220 greens_36 + 624 alfalfa_36
    + 882 maize_37 + 389 wheat_37 + 1210 greens_37 + 537 alfalfa_37
    + 967 maize_38 + 498 wheat_38 + 1600 greens_38 + 715 alfalfa_38
    + 734 maize_39 + 461 wheat_39 + 1185 greens_39 + 593 alfalfa_39
    + 719 maize_40 + 476 wheat_40 + 1525 greens_40 + 602 alfalfa_40

Follower Subject To
  land_01:     maize_01 + wheat_01 + greens_01 + alfalfa_01 <= 49
  water_01:    5.5 maize_01 + 2.1 wheat_01 + 9.3 greens_01 + 6.7 alfalfa_01 <= 49 water
  nitrogen_01: 166 maize_01 + 132 wheat_01 + 143 greens_01 + 25.2 alfalfa_01 <= 49 nitrogen
  hands_01:    14.8 maize_01 + 7.5 wheat_01 + 59.8 greens_01 + 6.8 alfalfa_01 <= 1127
  land_02:     maize_02 + wheat_02 + greens_02 + alfalfa_02 <= 34
  water_02:    4.7 maize_02 + 1.6 wheat_02 + 8.4 greens_02 + 8.3 alfalfa_02 <= 34 water
  nitrogen_02: 245 maize_02 + 162 wheat_02 + 184 greens_02 + 20.5 alfalfa_02 <= 34 nitrogen
  hands_02:    9.6 maize_02 + 4.7 wheat_02 + 51.2 greens_02 + 9.9 alfalfa_02 <= 680
  land_03:     maize_03 + wheat_03 + greens_03 + alfalfa_03 <= 76
  water_03:    4.8 maize_03 + 1.9 wheat_03 + 7.4 greens_03 + 8.4 alfalfa_03 <= 76 water
  nitrogen_03: 174 maize_03 + 145 wheat_03 + 161 greens_03 + 21.5 alfalfa_03 <= 76 nitrogen
  hands_03:    12.3 maize_03 + 6.1 wheat_03 + 63.7 greens_03 + 10.4 alfalfa_03 <= 1596
  land_04:     maize_04 + wheat_04 + greens_04 + alfalfa_04 <= 21
  water_04:    4.8 maize_04 + 1.9 wheat_04 + 9.1 greens_04 + 5.8 alfalfa_04 <= 21 water
  nitrogen_04: 197 maize_04 + 112 wheat_04 + 162 greens_04 + 20.3 alfalfa_04 <= 21 nitrogen
  hands_04:    11.1 maize_04 + 7.2 wheat_04 + 74.2 greens_04 + 10.2 alfalfa_04 <= 441
  land_05:     maize_05 + wheat_05 + greens_05 + alfalfa_05 <= 72
  water_05:    5.2 maize_05 + 2 wheat_05 + 9.9 greens_05 + 7.3 alfalfa_05 <= 72 water
  nitrogen_05: 188 maize_05 + 126 wheat_05 + 141 greens_05 + 23.6 alfalfa_05 <= 72 nitrogen
  hands_05:    11.7 maize_05 + 4.8 wheat_05 + 60.1 greens_05 + 7.4 alfalfa_05 <= 2160
  land_06:     maize_06 + wheat_06 + greens_06 + alfalfa_06 <= 66
  water_06:    3.9 maize_06 + 2.3 wheat_06 + 6.8 greens_06 + 5.6 alfalfa_06 <= 66 water
  nitrogen_06: 222 maize_06 + 113 wheat_06 + 155 greens_06 + 23.3 alfalfa_06 <= 66 nitrogen
  hands_06:    12.9 maize_06 + 7.1 wheat_06 + 57.9 greens_06 + 10.3 alfalfa_06 <= 792
  land_07:     maize_07 + wheat_07 + greens_07 + alfalfa_07 <= 112
  water_07:    6.1 maize_07 + 1.5 wheat_07 + 9.6 greens_07 + 7.9 alfalfa_07 <= 112 water
  nitrogen_07: 217 maize_07 + 109 wheat_07 + 194 greens_07 + 22.1 alfalfa_07 <= 112 nitrogen
  hands_07:    12.1 maize_07 + 5.9 wheat_07 + 45.1 greens_07 + 9.1 alfalfa_07 <= 2912
  land_08:     maize_08 + wheat_08 + greens_08 + alfalfa_08 <= 92
  water_08:    4.7 maize_08 + 1.6 wheat_08 + 6.3 greens_08 + 6.4 alfalfa_08 <= 92 water
  nitrogen_08: 212 maize_08 + 123 wheat_08 + 173 greens_08 + 18.9 alfalfa_08 <= 92 nitrogen
  hands_08:    12 maize_08 + 5.4 wheat_08 + 57.1 greens_08 + 10.4 alfalfa_08 <= 1656
  land_09:     maize_09 + wheat_09 + greens_09 + alfalfa_09 <= 65
  water_09:    5 maize_09 + 1.9 wheat_09 + 7.4 greens_09 + 8.1 alfalfa_09 <= 65 water
  nitrogen_09: 197 maize_09 + 127 wheat_09 + 196 greens_09 + 21.1 alfalfa_09 <= 65 nitrogen
  hands_09:    12.9 maize_09 + 7.3 wheat_09 + 60.7 greens_09 + 9.8 alfalfa_09 <= 1365
  land_10:     maize_10 + wheat_10 + greens_10 + alfalfa_10 <= 40
  water_10:    6.2 maize_10 + 1.8 wheat_10 + 7 greens_10 + 6.1 alfalfa_10 <= 40 water
  nitrogen_10: 239 maize_10 + 157 wheat_10 + 157 greens_10 + 24.3 alfalfa_10 <= 40 nitrogen
  hands_10:    12 maize_10 + 7 wheat_10 + 74.9 greens_10 + 9 alfalfa_10 <= 560
  land_11:     maize_11 + wheat_11 + greens_11 + alfalfa_11 <= 45
  water_11:    4 maize_11 + 1.5 wheat_11 + 6.4 greens_11 + 5.7 alfalfa_11 <= 45 water
  nitrogen_11: 166 maize_11 + 163 wheat_11 + 176 greens_11 + 19.5 alfalfa_11 <= 45 nitrogen
  hands_11:    12 maize_11 + 6.2 wheat_11 + 50.7 greens_11 + 8 alfalfa_11 <= 1035
  land_12:     maize_12 + wheat_12 + greens_12 + alfalfa_12 <= 28
  water_12:    4 maize_12 + 1.7 wheat_12 + 9.9 greens_12 + 6.8 alfalfa_12 <= 28 water
  nitrogen_12: 172 maize_12 + 104 wheat_12 + 141 greens_12 + 17.4 alfalfa_12 <= 28 nitrogen
  hands_12:    13.7 maize_12 + 7.5 wheat_12 + 51.7 greens_12 + 10.9 alfalfa_12 <= 616
  land_13:     maize_13 + wheat_13 + greens_13 + alfalfa_13 <= 39
  water_13:    5.1 maize_13 + 2.4 wheat_13 + 8.6 greens_13 + 7.8 alfalfa_13 <= 39 water
  nitrogen_13: 166 maize_13 + 105 wheat_13 + 162 greens_13 + 16.6 alfalfa_13 <= 39 nitrogen
  hands_13:    13.4 maize_13 + 5.5 wheat_13 + 50.3 greens_13 + 9 alfalfa_13 <= 975
  land_14:     maize_14 + wheat_14 + greens_14 + alfalfa_14 <= 115
  water_14:    4.2 maize_14 + 2.2 wheat_14 + 8.9 greens_14 + 7.8 alfalfa_14 <= 115 water
  nitrogen_14: 172 maize_14 + 121 wheat_14 + 168 greens_14 + 23.9 alfalfa_14 <= 115 nitrogen
  hands_14:    10.4 maize_14 + 6.6 wheat_14 + 58.1 greens_14 + 9.9 alfalfa_14 <= 1840
  land_15:     maize_15 + wheat_15 + greens_15 + alfalfa_15 <= 54
  water_15:    4.4 maize_15 + 2.3 wheat_15 + 7.9 greens_15 + 6.3 alfalfa_15 <= 54 water
  nitrogen_15: 224 maize_15 + 140 wheat_15 + 161 greens_15 + 19.7 alfalfa_15 <= 54 nitrogen
  hands_15:    14 maize_15 + 6.9 wheat_15 + 49 greens_15 + 10.7 alfalfa_15 <= 1458
  land_16:     maize_16 + wheat_16 + greens_16 + alfalfa_16 <= 38
  water_16:    5.2 maize_16 + 2.5 wheat_16 + 8.6 greens_16 + 6.9 alfalfa_16 <= 38 water
  nitrogen_16: 171 maize_16 + 109 wheat_16 + 224 greens_16 + 17.5 alfalfa_16 <= 38 nitrogen
  hands_16:    9.5 maize_16 + 5.8 wheat_16 + 46.2 greens_16 + 11 alfalfa_16 <= 456
  land_17:     maize_17 + wheat_17 + greens_17 + alfalfa_17 <= 66
  water_17:    5.8 maize_17 + 2.2 wheat_17 + 7.4 greens_17 + 8 alfalfa_17 <= 66 water
  nitrogen_17: 197 maize_17 + 161 wheat_17 + 168 greens_17 + 24 alfalfa_17 <= 66 nitrogen
  hands_17:    11.1 maize_17 + 4.6 wheat_17 + 46 greens_17 + 8.1 alfalfa_17 <= 1980
  land_18:     maize_18 + wheat_18 + greens_18 + alfalfa_18 <= 94
  water_18:    4.8 maize_18 + 1.9 wheat_18 + 8.7 greens_18 + 7.3 alfalfa_18 <= 94 water
  nitrogen_18: 210 maize_18 + 110 wheat_18 + 168 greens_18 + 24 alfalfa_18 <= 94 nitrogen
  hands_18:    11.7 maize_18 + 4.8 wheat_18 + 48.2 greens_18 + 7.7 alfalfa_18 <= 1880
  land_19:     maize_19 + wheat_19 + greens_19 + alfalfa_19 <= 24
  water_19:    4.5 maize_19 + 2.5 wheat_19 + 6.1 greens_19 + 6.3 alfalfa_19 <= 24 water
  nitrogen_19: 173 maize_19 + 102 wheat_19 + 135 greens_19 + 16.2 alfalfa_19 <= 24 nitrogen
  hands_19:    12.3 maize_19 + 7.3 wheat_19 + 69.9 greens_19 + 7.3 alfalfa_19 <= 336
  land_20:     maize_20 + wheat_20 + greens_20 + alfalfa_20 <= 60
  water_20:    3.8 maize_20 + 2.5 wheat_20 + 6.6 greens_20 + 6.5 alfalfa_20 <= 60 water
  nitrogen_20: 260 maize_20 + 150 wheat_20 + 148 greens_20 + 22 alfalfa_20 <= 60 nitrogen
  hands_20:    11.5 maize_20 + 6 wheat_20 + 72.2 greens_20 + 11 alfalfa_20 <= 840
  land_21:     maize_21 + wheat_21 + greens_21 + alfalfa_21 <= 52
  water_21:    3.8 maize_21 + 1.9 wheat_21 + 7.6 greens_21 + 8.1 alfalfa_21 <= 52 water
  nitrogen_21: 164 maize_21 + 148 wheat_21 + 154 greens_21 + 22.6 alfalfa_21 <= 52 nitrogen
  hands_21:    13.2 maize_21 + 6.6 wheat_21 + 60.7 greens_21 + 9.9 alfalfa_21 <= 1300
  land_22:     maize_22 + wheat_22 + greens_22 + alfalfa_22 <= 119
  water_22:    4.3 maize_22 + 2 wheat_22 + 6.5 greens_22 + 8.6 alfalfa_22 <= 119 water
  nitrogen_22: 253 maize_22 + 135 wheat_22 + 150 greens_22 + 21.6 alfalfa_22 <= 119 nitrogen
  hands_22:    9.9 maize_22 + 7.2 wheat_22 + 63.4 greens_22 + 9.1 alfalfa_22 <= 3213
  land_23:     maize_23 + wheat_23 + greens_23 + alfalfa_23 <= 74
  water_23:    5.7 maize_23 + 2.2 wheat_23 + 7.2 greens_23 + 6.7 alfalfa_23 <= 74 water
  nitrogen_23: 165 maize_23 + 128 wheat_23 + 146 greens_23 + 15.9 alfalfa_23 <= 74 nitrogen
  hands_23:    11 maize_23 + 6.2 wheat_23 + 54.5 greens_23 + 10.9 alfalfa_23 <= 1332
  land_24:     maize_24 + wheat_24 + greens_24 + alfalfa_24 <= 111
  water_24:    5.5 maize_24 + 1.6 wheat_24 + 6.1 greens_24 + 7.7 alfalfa_24 <= 111 water
  nitrogen_24: 230 maize_24 + 113 wheat_24 + 157 greens_24 + 25.5 alfalfa_24 <= 111 nitrogen
  hands_24:    9.1 maize_24 + 6.6 wheat_24 + 58.3 greens_24 + 7 alfalfa_24 <= 1998
  land_25:     maize_25 + wheat_25 + greens_25 + alfalfa_25 <= 82
  water_25:    6.1 maize_25 + 2 wheat_25 + 7.6 greens_25 + 5.7 alfalfa_25 <= 82 water
  nitrogen_25: 208 maize_25 + 146 wheat_25 + 175 greens_25 + 25.4 alfalfa_25 <= 82 nitrogen
  hands_25:    12.8 maize_25 + 6.8 wheat_25 + 60.4 greens_25 + 10.4 alfalfa_25 <= 1640
  land_26:     maize_26 + wheat_26 + greens_26 + alfalfa_26 <= 109
  water_26:    5.2 maize_26 + 1.7 wheat_26 + 8.7 greens_26 + 7.8 alfalfa_26 <= 109 water
  nitrogen_26: 257 maize_26 + 155 wheat_26 + 190 greens_26 + 23 alfalfa_26 <= 109 nitrogen
  hands_26:    14.5 maize_26 + 5.8 wheat_26 + 55.7 greens_26 + 10.9 alfalfa_26 <= 1853
  land_27:     maize_27 + wheat_27 + greens_27 + alfalfa_27 <= 109
  water_27:    3.9 maize_27 + 1.7 wheat_27 + 7 greens_27 + 7 alfalfa_27 <= 109 water
  nitrogen_27: 247 maize_27 + 150 wheat_27 + 169 greens_27 + 16.2 alfalfa_27 <= 109 nitrogen
  hands_27:    11.9 maize_27 + 5.7 wheat_27 + 52.1 greens_27 + 8.1 alfalfa_27 <= 1962
  land_28:     maize_28 + wheat_28 + greens_28 + alfalfa_28 <= 113
  water_28:    4 maize_28 + 1.6 wheat_28 + 9.6 greens_28 + 7.5 alfalfa_28 <= 113 water
  nitrogen_28: 249 maize_28 + 125 wheat_28 + 173 greens_28 + 24.5 alfalfa_28 <= 113 nitrogen
  hands_28:    10.5 maize_28 + 5.9 wheat_28 + 71.9 greens_28 + 8.5 alfalfa_28 <= 2599
  land_29:     maize_29 + wheat_29 + greens_29 + alfalfa_29 <= 112
  water_29:    5.3 maize_29 + 2 wheat_29 + 6.7 greens_29 + 5.7 alfalfa_29 <= 112 water
  nitrogen_29: 246 maize_29 + 156 wheat_29 + 164 greens_29 + 19.7 alfalfa_29 <= 112 nitrogen
  hands_29:    10.4 maize_29 + 7.2 wheat_29 + 72.6 greens_29 + 8.6 alfalfa_29 <= 1904
  land_30:     maize_30 + wheat_30 + greens_30 + alfalfa_30 <= 33
  water_30:    4.1 maize_30 + 1.9 wheat_30 + 7.3 greens_30 + 7.3 alfalfa_30 <= 33 water
  nitrogen_30: 173 maize_30 + 121 wheat_30 + 201 greens_30 + 16.8 alfalfa_30 <= 33 nitrogen
  hands_30:    10.3 maize_30 + 7.3 wheat_30 + 58.3 greens_30 + 11.2 alfalfa_30 <= 528
  land_31:     maize_31 + wheat_31 + greens_31 + alfalfa_31 <= 99
  water_31:    5.6 maize_31 + 2.1 wheat_31 + 8.9 greens_31 + 8.3 alfalfa_31 <= 99 water
  nitrogen_31: 262 maize_31 + 138 wheat_31 + 144 greens_31 + 24.2 alfalfa_31 <= 99 nitrogen
  hands_31:    12.9 maize_31 + 4.6 wheat_31 + 46.6 greens_31 + 10.4 alfalfa_31 <= 2277
  land_32:     maize_32 + wheat_32 + greens_32 + alfalfa_32 <= 65
  water_32:    5.4 maize_32 + 1.5 wheat_32 + 6.9 greens_32 + 7.1 alfalfa_32 <= 65 water
  nitrogen_32: 177 maize_32 + 103 wheat_32 + 140 greens_32 + 24.8 alfalfa_32 <= 65 nitrogen
  hands_32:    10.4 maize_32 + 4.8 wheat_32 + 54.5 greens_32 + 8.4 alfalfa_32 <= 910
  land_33:     maize_33 + wheat_33 + greens_33 + alfalfa_33 <= 117
  water_33:    5.6 maize_33 + 2.1 wheat_33 + 6.2 greens_33 + 8.6 alfalfa_33 <= 117 water
  nitrogen_33: 159 maize_33 + 122 wheat_33 + 182 greens_33 + 18.5 alfalfa_33 <= 117 nitrogen
  hands_33:    10 maize_33 + 6.3 wheat_33 + 51.2 greens_33 + 8.3 alfalfa_33 <= 2457
  land_34:     maize_34 + wheat_34 + greens_34 + alfalfa_34 <= 110
  water_34:    4.7 maize_34 + 2.2 wheat_34 + 8.3 greens_34 + 6.2 alfalfa_34 <= 110 water
  nitrogen_34: 204 maize_34 + 155 wheat_34 + 195 greens_34 + 15.8 alfalfa_34 <= 110 nitrogen
  hands_34:    13.3 maize_34 + 5.2 wheat_34 + 47.6 greens_34 + 8.3 alfalfa_34 <= 2310
  land_35:     maize_35 + wheat_35 + greens_35 + alfalfa_35 <= 71
  water_35:    5.5 maize_35 + 1.8 wheat_35 + 6.8 greens_35 + 7.3 alfalfa_35 <= 71 water
  nitrogen_35: 171 maize_35 + 163 wheat_35 + 176 greens_35 + 24.9 alfalfa_35 <= 71 nitrogen
  hands_35:    12.2 maize_35 + 4.7 wheat_35 + 56.3 greens_35 + 10 alfalfa_35 <= 2130
  land_36:     maize_36 + wheat_36 + greens_36 + alfalfa_36 <= 115
  water_36:    4.8 maize_36 + 2 wheat_36 + 6.6 greens_36 + 5.3 alfalfa_36 <= 115 water
  nitrogen_36: 245 maize_36 + 161 wheat_36 + 172 greens_36 + 18.9 alfalfa_36 <= 115 nitrogen
  hands_36:    14 maize_36 + 6.3 wheat_36 + 51 greens_36 + 9.2 alfalfa_36 <= 1725
  land_37:     maize_37 + wheat_37 + greens_37 + alfalfa_37 <= 88
  water_37:    5 maize_37 + 2.4 wheat_37 + 8.6 greens_37 + 7.6 alfalfa_37 <= 88 water
  nitrogen_37: 182 maize_37 + 112 wheat_37 + 186 greens_37 + 18.8 alfalfa_37 <= 88 nitrogen
  hands_37:    14.1 maize_37 + 5 wheat_37 + 69.6 greens_37 + 10.9 alfalfa_37 <= 1760
  land_38:     maize_38 + wheat_38 + greens_38 + alfalfa_38 <= 81
  water_38:    5.5 maize_38 + 2.2 wheat_38 + 7.4 greens_38 + 5.5 alfalfa_38 <= 81 water
  nitrogen_38: 213 maize_38 + 110 wheat_38 + 160 greens_38 + 22.5 alfalfa_38 <= 81 nitrogen
  hands_38:    11.2 maize_38 + 6.5 wheat_38 + 64.2 greens_38 + 9.8 alfalfa_38 <= 1134
  land_39:     maize_39 + wheat_39 + greens_39 + alfalfa_39 <= 116
  water_39:    4.9 maize_39 + 2 wheat_39 + 6.3 greens_39 + 6.3 alfalfa_39 <= 116 water
  nitrogen_39: 196 maize_39 + 122 wheat_39 + 155 greens_39 + 19 alfalfa_39 <= 116 nitrogen
  hands_39:    9.1 maize_39 + 4.7 wheat_39 + 49 greens_39 + 9.1 alfalfa_39 <= 2784
  land_40:     maize_40 + wheat_40 + greens_40 + alfalfa_40 <= 55
  water_40:    5.7 maize_40 + 2.3 wheat_40 + 8 greens_40 + 6.3 alfalfa_40 <= 55 water
  nitrogen_40: 161 maize_40 + 133 wheat_40 + 199 greens_40 + 21.5 alfalfa_40 <= 55 nitrogen
  hands_40:    9.4 maize_40 + 6.1 wheat_40 + 49 greens_40 + 10.4 alfalfa_40 <= 1375

Follower Variables
  maize_01 wheat_01 greens_01 alfalfa_01
  maize_02 wheat_02 greens_02 alfalfa_02
  maize_03 wheat_03 greens_03 alfalfa_03
  maize_04 wheat_04 greens_04 alfalfa_04
  maize_05 wheat_05 greens_05 alfalfa_05
  maize_06 wheat_06 greens_06 alfalfa_06
  maize_07 wheat_07 greens_07 alfalfa_07
  maize_08 wheat_08 greens_08 alfalfa_08
  maize_09 wheat_09 greens_09 alfalfa_09
  maize_10 wheat_10 greens_10 alfalfa_10
  maize_11 wheat_11 greens_11 alfalfa_11
  maize_12 wheat_12 greens_12 alfalfa_12
  maize_13 wheat_13 greens_13 alfalfa_13
  maize_14 wheat_14 greens_14 alfalfa_14
  maize_15 wheat_15 greens_15 alfalfa_15
  maize_16 wheat_16 greens_16 alfalfa_16
  maize_17 wheat_17 greens_17 alfalfa_17
  maize_18 wheat_18 greens_18 alfalfa_18
  maize_19 wheat_19 greens_19 alfalfa_19
  maize_20 wheat_20 greens_20 alfalfa_20
  maize_21 wheat_21 greens_21 alfalfa_21
  maize_22 wheat_22 greens_22 alfalfa_22
  maize_23 wheat_23 greens_23 alfalfa_23
  maize_24 wheat_24 greens_24 alfalfa_24
  maize_25 wheat_25 greens_25 alfalfa_25
  maize_26 wheat_26 greens_26 alfalfa_26
  maize_27 wheat_27 greens_27 alfalfa_27
  maize_28 wheat_28 greens_28 alfalfa_28
  maize_29 wheat_29 greens_29 alfalfa_29
  maize_30 wheat_30 greens_30 alfalfa_30
  maize_31 wheat_31 greens_31 alfalfa_31
  maize_32 wheat_32 greens_32 alfalfa_32
  maize_33 wheat_33 greens_33 alfalfa_33
  maize_34 wheat_34 greens_34 alfalfa_34
  maize_35 wheat_35 greens_35 alfalfa_35
  maize_36 wheat_36 greens_36 alfalfa_36
  maize_37 wheat_37 greens_37 alfalfa_37
  maize_38 wheat_38 greens_38 alfalfa_38
  maize_39 wheat_39 greens_39 alfalfa_39
  maize_40 wheat_40 greens_40 alfalfa_40

Bounds
  1 <= water <= 5   \ the river gives no more
  40 <= nitrogen <= 200

End
