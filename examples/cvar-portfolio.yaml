# The portfolio whose worst 5% of days lose least on average (Rockafellar and Uryasev, 2000).
data:
  R: {file: data/returns.csv}   # 250 days by 8 assets, in percent
variables:
  w: 8
  value_at_risk: []
minimize: value_at_risk + mean(pos(-R * w - value_at_risk)) / 0.05
subject_to:
  - invested: sum(w) == 1
  - return: mean(R * w) >= 0.08
  - limits: 0 <= w <= 0.35
