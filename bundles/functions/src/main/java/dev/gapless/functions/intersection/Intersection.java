package dev.gapless.functions.intersection;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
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
 * The intersection of sets, by Dykstra's alternating projections. Where those stall, each set's
 * projection gives a half-space that holds it, and the point is projected on these until it lies in
 * every set (Pang, 2015).
 *
 * <p>It has no conjugate, and each projection is an iteration: separate constraints are faster, and
 * prove a bound.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "intersection",
    summary = "the points that lie in all of the sets",
    tags = "set")
public final class Intersection implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(
            Parameter.Type.CALLS,
            "sets",
            "the sets, such as [nonnegative, l2_ball(radius=2)]; separate constraints are faster"));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Common common =
        new Common(
            arguments.calls("sets").stream()
                .map(call -> Parameters.set(call, shape, context))
                .toList(),
            shape.size(),
            context);
    // Sets that do not meet are refused now, not in the middle of a solve.
    common.project(new double[shape.size()]);
    return common;
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("sets", "[nonnegative, box(upper=2)]")),
        new Sample(
            Shape.of(5),
            Map.of("sets", "[l1_ball(radius=2), box(lower=-0.3, upper=0.8), hyperplane(value=1)]")),
        new Sample(Shape.of(3), Map.of("sets", "[nonnegative, l2_ball]")));
  }

  private static final class Common extends ConvexSet {
    private static final int SWEEPS = 2000;
    private static final int MAX_ROUNDS = 100_000;

    private final List<ConvexFunction> sets;
    private final Context context;
    private final HalfSpaces cuts;
    private final double[] nearest;
    private final double[] normal;
    private final double[] iterate;
    private final double[][] corrections;

    Common(List<ConvexFunction> sets, int size, Context context) {
      super(sets.stream().allMatch(set -> set.traits().isCone()) ? Traits.CONE : Traits.SET);
      this.sets = sets;
      this.context = context;
      cuts = new HalfSpaces(size);
      nearest = new double[size];
      normal = new double[size];
      iterate = new double[size];
      corrections = new double[sets.size()][size];
    }

    private double distance(ConvexFunction set, double[] x) {
      set.prox(1, Vectors.copy(x, nearest));
      return Vectors.distance(x, nearest);
    }

    @Override
    protected boolean contains(double[] x) {
      return sets.stream().allMatch(set -> distance(set, x) <= SLACK * Vectors.norm(x));
    }

    @Override
    protected void project(double[] x) {
      if (!alternate(x)) {
        projectOnCuts(x);
      }
    }

    /**
     * Dykstra's method. Once no projection moves the point, the corrections are normals there,
     * which proves it the nearest.
     */
    private boolean alternate(double[] x) {
      Vectors.copy(x, iterate);
      for (double[] correction : corrections) {
        Arrays.fill(correction, 0);
      }
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        context.checkStop();
        double path = 0;
        for (int k = 0; k < corrections.length; k++) {
          Vectors.add(1, iterate, corrections[k]);
          sets.get(k).prox(1, Vectors.copy(corrections[k], nearest));
          Vectors.add(-1, nearest, corrections[k]);
          path += Vectors.distance(iterate, nearest);
          Vectors.copy(nearest, iterate);
        }
        if (path <= SLACK / 2 * Vectors.norm(iterate)) {
          Vectors.copy(iterate, x);
          return true;
        }
      }
      return false;
    }

    private void projectOnCuts(double[] x) {
      double[] point = cuts.start(x);
      for (int round = 0, met = 0; met < sets.size(); round++) {
        context.checkStop();
        ConvexFunction set = sets.get(round % sets.size());
        double distance = distance(set, point);
        met = distance > SLACK / 2 * Vectors.norm(point) ? 0 : met + 1;
        if (met == 0 && (round > MAX_ROUNDS || !cut(set, point, distance))) {
          throw new InputException(
              "the sets of an intersection do not meet, or only touch; state them as separate constraints");
        }
      }
      Vectors.copy(point, x);
    }

    /**
     * A normal from a point very near the set is mostly rounding, so it is taken from farther out.
     */
    private boolean cut(ConvexFunction set, double[] point, double distance) {
      double stretch = Math.max(1, 1e-3 * Vectors.norm(point) / distance);
      for (int i = 0; i < point.length; i++) {
        normal[i] = nearest[i] + stretch * (point[i] - nearest[i]);
      }
      double length = distance(set, normal);
      for (int i = 0; i < point.length; i++) {
        normal[i] = (normal[i] - nearest[i]) / length;
      }
      // The cut stands back by its own rounding, so that it never cuts into the set.
      return cuts.add(normal, Vectors.dot(normal, nearest) + SLACK / 4 * Vectors.norm(nearest));
    }
  }
}
