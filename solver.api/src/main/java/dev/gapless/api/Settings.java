package dev.gapless.api;

import dev.gapless.api.method.Method;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Settings {
  /** The method's name that leaves the choice to the solver. */
  public static final String AUTO = "auto";

  /** The iteration limit of a solve that is given neither an iteration nor a time limit. */
  public static final long DEFAULT_ITERATIONS = 1_000_000;

  private String method = AUTO;
  private Map<String, String> methodArguments = Map.of();
  private double tolerance = 1e-6;
  private long maxIterations = -1;
  private double timeLimit = Double.POSITIVE_INFINITY;
  private int threads;
  private @Nullable Path state;
  private Consumer<Progress> listener = progress -> {};
  private Consumer<String> warnings = warning -> {};
  private BooleanSupplier cancellation = () -> false;

  private Settings() {}

  /** The automatic method, a tolerance of 1e-6, and as many threads as the solver has. */
  public static Settings defaults() {
    return new Settings();
  }

  private Settings change(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.method = method;
    copy.methodArguments = methodArguments;
    copy.tolerance = tolerance;
    copy.maxIterations = maxIterations;
    copy.timeLimit = timeLimit;
    copy.threads = threads;
    copy.state = state;
    copy.listener = listener;
    copy.warnings = warnings;
    copy.cancellation = cancellation;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new InputException(rule + ", not " + value);
    }
  }

  /** Names the method. */
  public Settings withMethod(String name) {
    return change(s -> s.method = name);
  }

  /** Sets one of the method's parameters, or one of {@link Method#COMMON}. */
  public Settings withArgument(String key, String value) {
    Map<String, String> changed = new LinkedHashMap<>(methodArguments);
    changed.put(key, value);
    return change(s -> s.methodArguments = Collections.unmodifiableMap(changed));
  }

  /** Sets the relative gap and residuals at which a point counts as optimal. */
  public Settings withTolerance(double value) {
    require(value > 0 && value < 1, "the tolerance must lie between 0 and 1", value);
    return change(s -> s.tolerance = value);
  }

  /** Limits the iterations of each solve. */
  public Settings withMaxIterations(long value) {
    require(value >= 0, "the iteration limit must be at least 0", value);
    return change(s -> s.maxIterations = value);
  }

  /** Limits the seconds of a whole run, counted from its first solve. */
  public Settings withTimeLimit(double seconds) {
    require(seconds >= 0, "the time limit must be at least 0", seconds);
    return change(s -> s.timeLimit = seconds);
  }

  /** Limits the threads. Their number never changes a bit of the answer. */
  public Settings withThreads(int value) {
    require(value >= 1, "the number of threads must be at least 1", value);
    return change(s -> s.threads = value);
  }

  /**
   * Names a file in which a run saves its best point, each minute and at its end, and resumes from.
   */
  public Settings withState(Path file) {
    return change(s -> s.state = file);
  }

  /** Sets who is told of each check, on the solving thread. */
  public Settings withListener(Consumer<Progress> value) {
    return change(s -> s.listener = value);
  }

  /** Sets who receives warnings. */
  public Settings withWarnings(Consumer<String> value) {
    return change(s -> s.warnings = value);
  }

  /** Sets a condition, polled often and from any thread, that cancels the run once it is true. */
  public Settings withCancellation(BooleanSupplier value) {
    return change(s -> s.cancellation = value);
  }

  /** The method's name, or {@link #AUTO}. */
  public String method() {
    return method;
  }

  /** The method's parameters, as typed. */
  public Map<String, String> methodArguments() {
    return methodArguments;
  }

  /** The relative gap and residuals at which a point counts as optimal. */
  public double tolerance() {
    return tolerance;
  }

  /** The iteration limit in force. */
  public long maxIterations() {
    if (maxIterations >= 0) {
      return maxIterations;
    }
    return Double.isFinite(timeLimit) ? Long.MAX_VALUE : DEFAULT_ITERATIONS;
  }

  /** The time limit in seconds; infinite if there is none. */
  public double timeLimit() {
    return timeLimit;
  }

  /** The most threads to use; 0 for all that the solver has. */
  public int threads() {
    return threads;
  }

  /** Who is told of each check. */
  public Consumer<Progress> listener() {
    return listener;
  }

  /** Who receives warnings. */
  public Consumer<String> warnings() {
    return warnings;
  }

  /** The condition that cancels the run. */
  public BooleanSupplier cancellation() {
    return cancellation;
  }

  /** The file that holds the state of a run, if there is one. */
  public Optional<Path> state() {
    return Optional.ofNullable(state);
  }
}
