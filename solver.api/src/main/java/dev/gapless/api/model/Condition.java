package dev.gapless.api.model;

import dev.gapless.api.compute.Kernels;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The pieces that enforce a constraint.
 *
 * @param reader makes the constraint's multipliers from those of the pieces, in their order
 */
record Condition(List<Piece> pieces, Function<List<double[]>, double[]> reader) {
  static Condition of(Piece piece, UnaryOperator<double[]> reader) {
    return new Condition(List.of(piece), y -> reader.apply(y.get(0)));
  }

  static Condition of(Piece piece) {
    return of(piece, double[]::clone);
  }

  double[] multipliers(Map<Piece, double[]> ofPieces) {
    return reader.apply(pieces.stream().map(ofPieces::get).toList());
  }

  Condition map(UnaryOperator<double[]> change) {
    return new Condition(pieces, reader.andThen(change));
  }

  /** Both conditions, with the multipliers {@code own + sign other}. */
  Condition and(Condition other, double sign) {
    int count = pieces.size();
    return new Condition(
        Stream.concat(pieces.stream(), other.pieces.stream()).toList(),
        y -> {
          double[] sum = reader.apply(y.subList(0, count));
          Kernels.SCALAR.add(
              sign, other.reader.apply(y.subList(count, y.size())), 0, sum, 0, sum.length);
          return sum;
        });
  }
}
