# The cheapest way to move one distribution onto another, at the squared distance.
data:
  from: [0, 1, 2, 3, 4, 5]
  to: [0.5, 2, 3.5, 6]
  supply: [0.1, 0.3, 0.2, 0.1, 0.2, 0.1]
  demand: [0.25, 0.25, 0.4, 0.1]
  cost: (reshape(from, 6, 1) - to')^2
variables:
  P: [6, 4]
minimize: sum(cost .* P)
subject_to:
  - sum(P, axis=1) == supply
  - sum(P, axis=0) == demand
  - P >= 0
