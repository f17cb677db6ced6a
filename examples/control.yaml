# Bring a cart to rest at the origin with little fuel. A column of X is its position and speed.
data:
  A: [[1, 0.1], [0, 1]]
  B: [[0.005], [0.1]]
  T: 50
variables:
  X: [2, T + 1]
  U: [1, T]
minimize: l1_norm(U) + 0.1 * sum_squares(X)
subject_to:
  - motion: X[:, 1:] == A * X[:, :-1] + B * U
  - start: X[:, 0] == [3, 0]
  - end: X[:, T] == 0
  - thrust: abs(U) <= 1
  - speed: X[1, :] >= -0.9
