# A matrix as the sum of one of low rank, L, and a few gross errors, S.
data:
  M: {file: data/corrupted.csv}
variables:
  L: [20, 16]
  S: [20, 16]
minimize: nuclear_norm(L) + l1_norm(S) / sqrt(20)
subject_to:
  - L + S == M
