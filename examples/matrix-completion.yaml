# A matrix of rank 2, from 60% of its entries.
data:
  i: {file: data/entries.csv, column: row}
  j: {file: data/entries.csv, column: column}
  value: {file: data/entries.csv, column: value}
variables:
  X: [20, 16]
minimize: nuclear_norm(X)
subject_to:
  - X[i, j] == value
