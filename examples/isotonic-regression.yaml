# The nearest series that never falls.
data:
  y: {file: data/series.csv, column: rising}
variables:
  x: 200
minimize: sum_squares(x - y)
subject_to:
  - x in monotone_cone
