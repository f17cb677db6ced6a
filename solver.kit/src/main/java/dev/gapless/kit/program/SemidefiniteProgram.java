package dev.gapless.kit.program;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Matrix;
import java.util.List;

/**
 * Minimise {@code cᵀx} while each block of {@code Σ x_i F_i − F_0} is positive semidefinite. The
 * arrays are shared and must not change.
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are too many to box or copy.
public record SemidefiniteProgram(double[] cost, List<Block> blocks) {
  /**
   * One block of all the matrices. Its entries are those of its diagonal if it is diagonal, and
   * otherwise all of both triangles, row after row.
   *
   * @param coefficients a row for each entry, with {@code F_i} in column {@code i − 1}
   * @param constant the entries of {@code F_0}
   */
  public record Block(int order, boolean diagonal, Matrix coefficients, double[] constant) {
    /** Checks that the sizes agree. */
    public Block {
      long entries = diagonal ? order : (long) order * order;
      if (order < 1 || coefficients.rows() != entries || constant.length != entries) {
        throw new InputException(
            "a block of order "
                + order
                + " cannot have "
                + constant.length
                + " entries and a "
                + coefficients);
      }
    }
  }

  /** Checks that each block has a column for each variable. */
  public SemidefiniteProgram {
    blocks = List.copyOf(blocks);
    for (Block block : blocks) {
      if (block.coefficients().columns() != cost.length) {
        throw new InputException(
            "a " + block.coefficients() + " does not fit " + cost.length + " variables");
      }
    }
  }
}
