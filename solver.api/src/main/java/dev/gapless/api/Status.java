package dev.gapless.api;

import java.util.Locale;

/** How a solve ended. */
public enum Status {
  /** The gap and both residuals are within the tolerance. */
  OPTIMAL,
  /** A checked ray shows that no point meets the constraints. */
  INFEASIBLE,
  /** A checked ray shows that the objective improves without end. */
  UNBOUNDED,
  /** The iteration limit was reached; the best point is returned. */
  ITERATION_LIMIT,
  /** The time limit was reached; the best point is returned. */
  TIME_LIMIT,
  /** The caller cancelled; the best point is returned. */
  CANCELLED,
  /** An iterate held a NaN or an infinity; the best point before it is returned. */
  NUMERICAL_ERROR;

  /** The word for this status in JSON and on the terminal. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
