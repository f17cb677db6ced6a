package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Ranges as the rows of one term. */
final class Rows {
  /** With more ranges than this, the small ones share a term: each term costs a pass of its own. */
  private static final int APART = 16;

  private static final int SMALL = 10_000;

  private final List<Piece.Range> ranges;

  private Rows(List<Piece.Range> ranges) {
    this.ranges = ranges;
  }

  static List<Rows> of(List<Piece.Range> ranges) {
    List<Rows> all = new ArrayList<>();
    List<Piece.Range> small = new ArrayList<>();
    for (Piece.Range range : ranges) {
      if (ranges.size() > APART
          && range.argument().size() <= SMALL
          && range.argument().parts().values().stream()
              .allMatch(
                  map ->
                      map.unscaled()
                          .filter(m -> m.rows() == 1 || m.values().length <= SMALL)
                          .isPresent())) {
        small.add(range);
      } else {
        all.add(new Rows(List.of(range)));
      }
    }
    if (!small.isEmpty()) {
      all.add(new Rows(small));
    }
    return all;
  }

  List<Piece.Range> ranges() {
    return ranges;
  }

  int size() {
    return ranges.stream().mapToInt(range -> range.argument().size()).sum();
  }

  Map<Leaf, Linear> parts() {
    if (ranges.size() == 1) {
      return ranges.get(0).argument().parts();
    }
    Map<Leaf, MatrixBuilder> builders = new LinkedHashMap<>();
    int first = 0;
    for (Piece.Range range : ranges) {
      for (Map.Entry<Leaf, Linear> part : range.argument().parts().entrySet()) {
        Linear map = part.getValue();
        Matrices.add(
            map.scale(),
            map.unscaled().orElseThrow(),
            first,
            0,
            builders.computeIfAbsent(part.getKey(), leaf -> new MatrixBuilder()));
      }
      first += range.argument().size();
    }
    Map<Leaf, Linear> parts = new LinkedHashMap<>();
    builders.forEach(
        (leaf, builder) ->
            parts.put(
                leaf, Linear.of(Matrices.compact(builder.build(size(), leaf.shape().size())))));
    return parts;
  }

  /** One finite limit of each row becomes its offset, so that a one-sided row is a cone. */
  Term term(String name, List<Link> links, Context context) {
    double[] lower =
        ranges.stream().flatMapToDouble(range -> Arrays.stream(range.lower())).toArray();
    double[] upper =
        ranges.stream().flatMapToDouble(range -> Arrays.stream(range.upper())).toArray();
    double[] offset = new double[lower.length];
    for (int i = 0; i < offset.length; i++) {
      double nearer = Math.abs(lower[i]) <= Math.abs(upper[i]) ? lower[i] : upper[i];
      offset[i] = Double.isFinite(nearer) ? nearer : 0;
      lower[i] -= offset[i];
      upper[i] -= offset[i];
    }
    ConvexFunction box =
        context.function(
            Call.of("box").with("lower", lower).with("upper", upper), Shape.of(lower.length));
    return Term.of(name, box, links).minus(offset);
  }
}
