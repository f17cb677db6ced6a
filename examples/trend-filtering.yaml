# A piecewise linear trend through a noisy series: few changes of slope, found by the l1 norm.
data:
  y: {file: data/series.csv, column: trend}
  lambda: 20
variables:
  x: 200
minimize: 0.5 * sum_squares(x - y) + lambda * l1_norm(diff(x, 2))
