package dev.gapless.api.problem;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.api.operator.Tiles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * The rows of a term that is the sum of one piece on each of some {@link Parts}; see {@link
 * Term#spread}.
 */
public final class Spread {
  private final Parts parts;
  private final Piece piece;
  private final List<Outline> outlines;

  /** What the driver needs to know of one piece. */
  private record Outline(int rows, Traits traits, List<Summand> summands) implements Serializable {}

  private record Summand(String variable, double scale, int columns, long stored, long work)
      implements Serializable {}

  /** Makes a piece, and keeps it beside the rows until another takes the term's name. */
  private record Piece(UUID id, String name, Parts.Job<Term> job) implements Parts.Job<Term> {
    private record Kept(UUID id, Term term) {}

    @Override
    public Term run(Parts.Part part) {
      String key = "term " + name;
      if (part.state().get(key) instanceof Kept kept && kept.id.equals(id)) {
        return kept.term;
      }
      part.state().remove(key);
      Term term = job.run(part);
      part.state().put(key, new Kept(id, term));
      return term;
    }
  }

  Spread(String name, Parts parts, Parts.Job<Term> job, Context context) {
    Piece own = new Piece(UUID.randomUUID(), name, job);
    this.parts = parts;
    this.piece = own;
    this.outlines = parts.map(part -> outline(own.run(part)), context);
  }

  private static Outline outline(Term term) {
    Traits traits = term.function().traits();
    if (term.shape().size() > 0 && !(traits.isElementwise() && traits.isFinite())) {
      throw new InputException(
          "the term "
              + term.name()
              + " cannot be spread over a cluster: it is no finite sum over its rows");
    }
    List<Summand> summands = new ArrayList<>();
    for (Link link : term.links()) {
      Matrix matrix =
          link.operator()
              .matrix()
              .orElseThrow(
                  () ->
                      new InputException(
                          "the term "
                              + term.name()
                              + " cannot be spread over a cluster: its operator is no matrix"));
      long stored = matrix.values().length;
      long work = link.operator().tiles().map(Tiles::work).orElse(stored);
      summands.add(new Summand(link.variable(), link.scale(), matrix.columns(), stored, work));
    }
    return new Outline(term.shape().size(), traits, summands);
  }

  /** Where the rows lie. */
  public Parts parts() {
    return parts;
  }

  /** Gives a part's own piece of the term. */
  public Parts.Job<Term> piece() {
    return piece;
  }

  /** The rows of all pieces. */
  public long rows() {
    return outlines.stream().mapToLong(Outline::rows).sum();
  }

  /** The entries that all pieces' matrices store. */
  public long stored() {
    return outlines.stream().flatMap(o -> o.summands.stream()).mapToLong(Summand::stored).sum();
  }

  /** The cost of one product over all pieces, as {@link Tiles#work} counts it. */
  public long work() {
    return outlines.stream().flatMap(o -> o.summands.stream()).mapToLong(Summand::work).sum();
  }

  ConvexFunction function() {
    return new Elsewhere.Function(
        outlines.stream()
            .filter(outline -> outline.rows > 0)
            .map(Outline::traits)
            .reduce(Traits::common)
            .orElse(Calculus.zero().traits()));
  }

  List<Link> links() {
    Shape output = Shape.of((int) Math.min(rows(), Memory.MAX_ENTRIES));
    return outlines.get(0).summands.stream()
        .map(s -> new Link(s.scale, new Elsewhere.Rows(Shape.of(s.columns), output), s.variable))
        .toList();
  }
}
