package dev.gapless.api.problem;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The canonical form: minimise {@code Σ (f_j(x_j) + ⟨c_j, x_j⟩) + Σ g_i(Σ K_ij x_j − b_i) +
 * constant}. Families and models build only this, and methods see only this. A smooth term is a
 * term like any other: the engine hands it over by its gradient to a method that asks for that.
 */
public final class Problem {
  private final List<Variable> variables;
  private final List<Term> terms;
  private final double constant;
  private final boolean negated;
  private final @Nullable Finisher finisher;

  private Problem(
      List<Variable> variables,
      List<Term> terms,
      double constant,
      boolean negated,
      @Nullable Finisher finisher) {
    this.variables = variables;
    this.terms = terms;
    this.constant = constant;
    this.negated = negated;
    this.finisher = finisher;
  }

  /**
   * A problem in these variables and terms; either list may be empty.
   *
   * @throws InputException if a name is repeated or unknown, or shapes disagree
   */
  public static Problem of(List<Variable> variables, List<Term> terms) {
    Map<String, Shape> shapes = new LinkedHashMap<>();
    for (Variable variable : variables) {
      if (shapes.put(variable.name(), variable.shape()) != null) {
        throw new InputException("two variables are named " + variable.name());
      }
    }
    Set<String> names = new HashSet<>();
    for (Term term : terms) {
      if (!names.add(term.name())) {
        throw new InputException("two terms are named " + term.name());
      }
      for (Link link : term.links()) {
        Shape shape = shapes.get(link.variable());
        if (shape == null) {
          throw InputException.unknown("variable", link.variable(), shapes.keySet());
        }
        if (shape.size() != link.operator().input().size()) {
          throw new InputException(
              String.format(
                  Locale.ROOT,
                  "in the term %s, %s has the shape %s, but its operator takes %s",
                  term.name(),
                  link.variable(),
                  shape,
                  link.operator().input()));
        }
      }
    }
    return new Problem(List.copyOf(variables), List.copyOf(terms), 0, false, null);
  }

  /** With a number added to what is minimised. */
  public Problem plus(double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("the objective's constant is " + value);
    }
    return new Problem(variables, terms, constant + value, negated, finisher);
  }

  /**
   * Marks the problem as the negative of one that the user maximises. It is still minimised, but
   * its objective and bound are reported with the other sign.
   */
  public Problem negated() {
    return new Problem(variables, terms, constant, true, finisher);
  }

  /** With a way to jump from a nearly optimal point to a better one. */
  public Problem withFinisher(Finisher value) {
    return new Problem(variables, terms, constant, negated, value);
  }

  /** The variables. */
  public List<Variable> variables() {
    return variables;
  }

  /** The terms. */
  public List<Term> terms() {
    return terms;
  }

  /** The number added to what is minimised. */
  public double constant() {
    return constant;
  }

  /** Whether the objective and the bound are reported with the other sign. */
  public boolean isNegated() {
    return negated;
  }

  /** The family's own finishing step. */
  public Optional<Finisher> finisher() {
    return Optional.ofNullable(finisher);
  }
}
