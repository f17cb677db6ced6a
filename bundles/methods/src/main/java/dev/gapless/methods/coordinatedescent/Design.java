package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** The columns of all variables, laid end to end, and what is kept of them from solve to solve. */
@NullMarked
final class Design {
  final int rows;
  final int columns;

  /** Where each variable begins, and where the last one ends. */
  final int[] firsts;

  final Matrix[] matrices;
  final double[] scales;

  /** The squared length of each column. */
  final double[] squares;

  final GramCache gram = new GramCache();
  private final @Nullable Matrix[] transposes;

  Design(Problem problem, double[] squares) {
    Term term = problem.terms().get(0);
    List<String> names = problem.variables().stream().map(Variable::name).toList();
    this.squares = squares;
    rows = term.shape().size();
    matrices = new Matrix[names.size()];
    transposes = new Matrix[names.size()];
    scales = new double[names.size()];
    for (Link link : term.links()) {
      matrices[names.indexOf(link.variable())] = link.operator().matrix().orElseThrow();
      scales[names.indexOf(link.variable())] = link.scale();
    }
    firsts = new int[names.size() + 1];
    for (int v = 0; v < names.size(); v++) {
      firsts[v + 1] = firsts[v] + matrices[v].columns();
    }
    columns = firsts[names.size()];
  }

  int variable(int column) {
    int v = 0;
    while (column >= firsts[v + 1]) {
      v++;
    }
    return v;
  }

  boolean isSparse() {
    return Stream.of(matrices).anyMatch(Matrix::isSparse);
  }

  /** One variable's matrix by columns. */
  Matrix transpose(int variable) {
    Matrix known = transposes[variable];
    if (known == null) {
      known = matrices[variable].transpose();
      transposes[variable] = known;
    }
    return known;
  }
}
