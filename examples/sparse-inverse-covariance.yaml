# The graphical lasso: a zero in P says that two quantities are independent given the others.
data:
  S: {file: data/covariance.csv}
variables:
  P: [8, 8]
maximize: log_det(P) - trace(S * P) - 0.1 * l1_norm(P, weights=1 - eye(8))
