package dev.gapless.impl.certify;

/**
 * How good a dual point is when it need not be feasible.
 *
 * @param objective the dual objective, without the constant, with {@code −Kᵀy} moved into its
 *     domain
 * @param residual the length of that move, relative to the summands of {@code Kᵀy}
 * @param misfit {@code Σ |x_j| |move_j|}: by how much the move may flatter the objective
 */
record DualMeasure(double objective, double residual, double misfit) {}
