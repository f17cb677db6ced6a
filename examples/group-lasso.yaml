# Coefficients that are chosen in six groups of four: each row of W is a group.
data:
  A: {file: data/regression.csv, drop: [y]}
  y: {file: data/regression.csv, column: y}
variables:
  W: [6, 4]
  intercept: []
minimize: 0.5 * sum_squares(A * flatten(W) + intercept - y) + 30 * l21_norm(W, axis=1)
