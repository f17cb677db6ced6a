version: 1
data:
  w: {file: table.csv, column: y}
  cap: 1.5
variables:
  x: 3
define:
  r: x - w
minimize: steep(x) + sum_squares(r)
subject_to:
  - limit: x <= cap
  - sum(x) >= -5
