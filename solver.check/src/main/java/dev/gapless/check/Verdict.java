package dev.gapless.check;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What a contract suite found.
 *
 * @param checks how many comparisons were made
 * @param findings the first breach of each rule
 * @param notes what is allowed but worth knowing, such as a missing conjugate
 */
public record Verdict(long checks, List<Finding> findings, List<String> notes) {
  /** Copies the lists. */
  public Verdict {
    findings = List.copyOf(findings);
    notes = List.copyOf(notes);
  }

  /** Whether the contract was kept. */
  public boolean passed() {
    return findings.isEmpty();
  }

  /**
   * For a unit test: throws an {@link AssertionError} that lists the findings, if there are any.
   */
  public void require() {
    if (!passed()) {
      throw new AssertionError(
          findings.stream().map(Finding::toString).collect(Collectors.joining("\n")));
    }
  }
}
