package dev.gapless.api.problem;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Parts;
import dev.gapless.api.function.ConvexFunction;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A term {@code g(Σ K_j x_j − b)} of the objective. A constraint is a term with an indicator. */
public final class Term {
  private final String name;
  private final ConvexFunction function;
  private final List<Link> links;
  private final double @Nullable [] offset;

  private final @Nullable Spread spread;

  private Term(
      String name,
      ConvexFunction function,
      List<Link> links,
      double @Nullable [] offset,
      @Nullable Spread spread) {
    this.spread = spread;
    this.name = name;
    this.function = function;
    this.links = links;
    this.offset = offset;
  }

  /** The function of a sum of links, with {@code b = 0}. Its name is unique among the terms. */
  public static Term of(String name, ConvexFunction function, List<Link> links) {
    if (links.isEmpty()) {
      throw new InputException("the term " + name + " has no variable");
    }
    Shape shape = links.get(0).operator().output();
    for (Link link : links) {
      if (link.operator().output().size() != shape.size()) {
        throw new InputException(
            "the term " + name + " adds the shapes " + shape + " and " + link.operator().output());
      }
    }
    return new Term(name, function, List.copyOf(links), null, null);
  }

  /** The function of a sum of links, with {@code b = 0}. */
  public static Term of(String name, ConvexFunction function, Link... links) {
    return of(name, function, List.of(links));
  }

  /**
   * The sum of one piece on each part. The pieces have the same name and variables, matrices as
   * their operators, and finite elementwise functions. They stay where they are: of the term's own
   * function and operators only the traits and shapes can be used, and a point holds an empty array
   * for its multipliers, which the run that made it knows again.
   */
  public static Term spread(String name, Parts parts, Parts.Job<Term> piece, Context context) {
    Spread spread = new Spread(name, parts, piece, context);
    return new Term(name, spread.function(), spread.links(), null, spread);
  }

  /** With {@code b}. The array is shared and must not change. */
  public Term minus(double[] b) {
    if (spread != null) {
      throw new IllegalStateException("the pieces of a spread term have their own offsets");
    }
    return new Term(
        name, function, links, Variable.checked(b, shape(), "the offset of " + name), null);
  }

  /** The name, under which a result holds the term's multipliers. */
  public String name() {
    return name;
  }

  /** The function {@code g}. */
  public ConvexFunction function() {
    return function;
  }

  /** The summands of the argument. */
  public List<Link> links() {
    return links;
  }

  /** The offset {@code b}; empty for 0. */
  public Optional<double[]> offset() {
    return Optional.ofNullable(offset);
  }

  /** The shape of the argument. */
  public Shape shape() {
    return links.get(0).operator().output();
  }

  /** Where the rows are, if they are not here. */
  public Optional<Spread> spread() {
    return Optional.ofNullable(spread);
  }
}
