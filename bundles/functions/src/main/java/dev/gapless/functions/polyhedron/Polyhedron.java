package dev.gapless.functions.polyhedron;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexSet;
import dev.gapless.kit.prox.HalfSpaces;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The polyhedron {@code l ≤ Ax ≤ u}. Its projection is exact: a dual active-set method takes in the
 * most violated row until none is left.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "polyhedron",
    summary = "the set lower <= matrix x <= upper",
    tags = "set")
public final class Polyhedron implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(Parameter.Type.MATRIX, "matrix", "one row for each constraint"),
        Parameter.array("lower", "the least value of each row").orElse(Double.NEGATIVE_INFINITY),
        Parameter.array("upper", "the greatest value of each row")
            .orElse(Double.POSITIVE_INFINITY));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Matrix matrix = Parameters.matrix(arguments, "matrix", shape);
    ConvexFunction limits =
        context.function(
            new Call(
                "box",
                Map.of("lower", arguments.array("lower"), "upper", arguments.array("upper"))),
            Shape.of(matrix.rows()));
    Rows rows = new Rows(matrix, limits, context);
    // An empty set is refused now, not in the middle of a solve.
    rows.project(new double[shape.size()]);
    return rows;
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("matrix", "[[2], [-1]]", "upper", List.of(1, 3))),
        new Sample(
            Shape.of(3),
            Map.of(
                "matrix",
                "[[1, 1, 1], [1, 0, 0], [0, 1, 0], [0, 0, 1], [2, 2, 2]]",
                "lower",
                List.of(1, 0, 0, 0, -1),
                "upper",
                List.of(1, 9, 9, 0.5, 2))),
        new Sample(
            Shape.of(3),
            Map.of("matrix", "[[1, 2, 0], [-1, 1, 3], [0, 0, 0]]", "upper", List.of(-1, 2, 0))),
        new Sample(Shape.of(2), Map.of("matrix", "[[1, 2], [2, 1], [1, 1]]", "upper", 0)));
  }

  private static final class Rows extends ConvexSet {
    private final Matrix matrix;
    private final ConvexFunction limits;
    private final Context context;
    private final HalfSpaces active;
    private final double[] lengths;
    private final double[] normal;

    Rows(Matrix matrix, ConvexFunction limits, Context context) {
      super(limits.traits());
      this.matrix = matrix;
      this.limits = limits;
      this.context = context;
      active = new HalfSpaces(matrix.columns());
      normal = new double[matrix.columns()];
      lengths = new double[matrix.rows()];
      Arrays.setAll(
          lengths,
          row ->
              Vectors.norm(
                  Arrays.copyOfRange(matrix.values(), matrix.start(row), matrix.start(row + 1))));
    }

    private double product(int row, double[] x) {
      double sum = 0;
      for (int k = matrix.start(row); k < matrix.start(row + 1); k++) {
        sum += matrix.values()[k] * x[matrix.column(row, k)];
      }
      return sum;
    }

    /**
     * The row that is farthest from {@code x}, or −1 if none is violated by more than this share of
     * its norm.
     */
    private int worstRow(double[] x, double slack) {
      int worst = -1;
      double farthest = slack * Vectors.norm(x);
      for (int row = 0; row < lengths.length; row++) {
        double product = product(row, x);
        double distance =
            Math.max(product - limits.upper(row), limits.lower(row) - product) / lengths[row];
        if (distance > farthest) {
          farthest = distance;
          worst = row;
        }
      }
      return worst;
    }

    @Override
    protected boolean contains(double[] x) {
      return worstRow(x, SLACK) < 0;
    }

    @Override
    protected void project(double[] x) {
      double[] point = active.start(x);
      for (int row = worstRow(point, SLACK / 8); row >= 0; row = worstRow(point, SLACK / 8)) {
        context.checkStop();
        boolean above = product(row, point) > limits.upper(row);
        double factor = (above ? 1 : -1) / lengths[row];
        Arrays.fill(normal, 0);
        for (int k = matrix.start(row); k < matrix.start(row + 1); k++) {
          normal[matrix.column(row, k)] = factor * matrix.values()[k];
        }
        if (lengths[row] == 0
            || !active.add(normal, factor * (above ? limits.upper(row) : limits.lower(row)))) {
          throw new InputException(
              "the polyhedron is empty: row " + (row + 1) + " contradicts the others");
        }
      }
      Vectors.copy(point, x);
    }

    @Override
    protected void proxConjugate(double step, double[] y) {
      Vectors.scale(1 / step, y);
      project(y);
      active.normal(y);
      Vectors.scale(step, y);
    }

    /**
     * A linear program, by ever longer steps along {@code y}. Once the point stays, the rows'
     * multipliers prove the value.
     */
    @Override
    public double conjugate(double[] y) {
      double length = Vectors.norm(y);
      if (length == 0) {
        return 0;
      }
      double[] x = new double[y.length];
      project(x);
      double step = Math.max(Vectors.norm(x), 1) / length;
      for (int round = 0; round < 16; round++, step *= 16) {
        double[] before = x.clone();
        Vectors.add(step, y, x);
        project(x);
        if (Vectors.distance(x, before) <= SLACK * step * length) {
          return active.normal(before) / step;
        }
      }
      return Double.POSITIVE_INFINITY;
    }
  }
}
