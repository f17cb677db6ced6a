package dev.gapless.kit.program;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A program as a form. Where two limits cross, the upper one moves to a row of its own, after the
 * program's, so that a ray can prove the conflict like any other.
 */
record Minimisation(Form form, List<String> variables, List<String> rows, boolean negated) {
  static Minimisation of(Program program) {
    double sense = program.maximize() ? -1 : 1;
    Matrix given = program.matrix();
    int n = given.columns();
    MatrixBuilder a = new MatrixBuilder();
    Form.forEach(given, a::add);
    MatrixBuilder q = new MatrixBuilder();
    Form.forEach(program.quadratic(), (i, j, value) -> q.add(i, j, sense * value));
    double[] lower = Form.join(program.variables().lower(), program.rows().lower());
    double[] upper = Form.join(program.variables().upper(), program.rows().upper());
    int[] crossed = IntStream.range(0, lower.length).filter(k -> lower[k] > upper[k]).toArray();
    double[] open = new double[crossed.length];
    double[] moved = new double[crossed.length];
    List<String> rows = new ArrayList<>(program.rows().names());
    for (int c = 0; c < crossed.length; c++) {
      int k = crossed[c];
      if (k < n) {
        a.add(rows.size(), k, 1);
      } else {
        for (int at = given.start(k - n); at < given.start(k - n + 1); at++) {
          a.add(rows.size(), given.column(k - n, at), given.values()[at]);
        }
      }
      rows.add("upper limit of " + (k < n ? program.variables().names().get(k) : rows.get(k - n)));
      open[c] = -Form.INFINITY;
      moved[c] = upper[k];
      upper[k] = Form.INFINITY;
    }
    double[] cost = Arrays.stream(program.cost()).map(c -> sense * c).toArray();
    Form form =
        new Form(
            a.build(rows.size(), n),
            q.build(n, n),
            cost,
            sense * program.constant(),
            Form.join(lower, open),
            Form.join(upper, moved));
    return new Minimisation(form, program.variables().names(), rows, program.maximize());
  }
}
