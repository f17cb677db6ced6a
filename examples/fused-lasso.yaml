# Coefficients that are sparse and constant in runs.
data:
  A: {file: data/regression.csv, drop: [y]}
  y: {file: data/regression.csv, column: y}
variables:
  w: 24
minimize: 0.5 * sum_squares(A * w - y) + 4 * l1_norm(w) + 8 * total_variation(w)
