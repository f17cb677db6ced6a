package dev.gapless.api.method;

import dev.gapless.api.function.Traits;
import dev.gapless.api.problem.Problem;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The traits of a problem by which methods are chosen. Nothing here knows of families. */
@ProviderType
public interface Structure {
  /** The problem itself. */
  Problem problem();

  /** The number of primal blocks: one for each variable, in the problem's order. */
  default int blocks() {
    return problem().variables().size();
  }

  /** The traits of each variable's function; a free variable has those of the zero function. */
  List<Traits> variableTraits();

  /** The traits of each term's function. */
  List<Traits> termTraits();

  /** Whether {@link Metric#WHITENED} can be had, in memory and in reasonable time. */
  boolean canWhiten();

  /** Whether whitening is expected to save more than it costs. */
  boolean whiteningPays();

  /** Whether the entries of every operator are at hand. */
  boolean hasMatrices();

  /** Whether some rows lie on other machines, where each pass costs a round trip. */
  boolean isDistributed();
}
