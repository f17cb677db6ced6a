package dev.gapless.launcher.cli;

import dev.gapless.api.Status;

/** The exit statuses. */
final class Exit {
  static final int OK = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NO_OPTIMUM = 3;
  static final int STOPPED = 4;

  private Exit() {}

  static int of(Status status) {
    return switch (status) {
      case OPTIMAL -> OK;
      case INFEASIBLE, UNBOUNDED -> NO_OPTIMUM;
      case ITERATION_LIMIT, TIME_LIMIT, CANCELLED -> STOPPED;
      case NUMERICAL_ERROR -> FAULT;
    };
  }
}
