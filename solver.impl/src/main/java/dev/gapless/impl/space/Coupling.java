package dev.gapless.impl.space;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Tiles;
import dev.gapless.api.problem.Link;
import org.jspecify.annotations.Nullable;

/** One link {@code scale K} from a variable to a term, with the buffers that its products need. */
public final class Coupling {
  final @Nullable Tiles tiles;
  final boolean scatters;

  /** Where an operator without tiles leaves {@code Kx}, and {@code Kᵀy}. */
  double[] image = {};

  double[] preimage = {};

  /** For each chunk of rows, its part of {@code Kᵀy}. */
  double[][] partials = {};

  private final Link link;
  private final int term;
  private final int variable;
  private final int firstColumn;
  private @Nullable Matrix matrix;

  /** Whether the rows lie on other machines, whose sum {@link #preimage} then holds. */
  boolean remote;

  Coupling(Link link, int term, int variable, int firstColumn) {
    this.link = link;
    this.term = term;
    this.variable = variable;
    this.firstColumn = firstColumn;
    this.tiles = link.operator().tiles().orElse(null);
    this.scatters = tiles != null && tiles.columnStep() == 0;
  }

  /** The operator. */
  public Operator operator() {
    return link.operator();
  }

  /** The factor before the operator. */
  public double scale() {
    return link.scale();
  }

  /** The term's index. */
  public int term() {
    return term;
  }

  /** The variable's index. */
  public int variable() {
    return variable;
  }

  /** Where the variable begins when all variables are laid end to end. */
  public int firstColumn() {
    return firstColumn;
  }

  /** The operator's entries, without the scale; see {@link Layout#hasMatrices}. */
  public Matrix matrix() {
    if (matrix == null) {
      matrix = operator().matrix().orElseThrow();
    }
    return matrix;
  }

  /** The cost of one product, in entries of a dense matrix. */
  public long work() {
    // An operator without tiles is most likely a fast transform.
    return tiles != null
        ? tiles.work()
        : 40L * (operator().input().size() + (long) operator().output().size());
  }
}
