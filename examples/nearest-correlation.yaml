# The correlation matrix that is nearest to one with a negative eigenvalue.
data:
  C: [[1, 0.9, 0.7, -0.4], [0.9, 1, -0.3, 0.5], [0.7, -0.3, 1, 0.8], [-0.4, 0.5, 0.8, 1]]
variables:
  X: [4, 4]
minimize: sum_squares(X - C)
subject_to:
  - X in psd_cone
  - diag(X) == 1
