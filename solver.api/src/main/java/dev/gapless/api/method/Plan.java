package dev.gapless.api.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A method's answer to a problem: whether and how well it fits, and how to be run. Immutable. */
public final class Plan {
  private final @Nullable String refusal;
  private final double fit;
  private final Metric metric;
  private final List<Metric> metrics;
  private final boolean smoothTerms;
  private final boolean restarts;
  private final boolean direct;

  private Plan(
      @Nullable String refusal,
      double fit,
      List<Metric> metrics,
      boolean smoothTerms,
      boolean restarts,
      boolean direct) {
    this.direct = direct;
    this.refusal = refusal;
    this.fit = fit;
    this.metric = metrics.get(0);
    this.metrics = metrics;
    this.smoothTerms = smoothTerms;
    this.restarts = restarts;
  }

  /**
   * The method cannot take the problem.
   *
   * @param need what is missing, worded to follow "needs": {@code a strongly convex penalty}
   */
  public static Plan needs(String need) {
    return new Plan(need, 0, List.of(Metric.PLAIN), false, false, false);
  }

  /**
   * The method runs with restarts in the first of these metrics; the user may pick another of them.
   */
  public static Plan in(Metric first, Metric... others) {
    List<Metric> metrics = Stream.concat(Stream.of(first), Stream.of(others)).distinct().toList();
    return new Plan(null, 0, metrics, false, true, false);
  }

  /** The method runs with restarts in any metric, and by default in the best that is at hand. */
  public static Plan general(Structure structure) {
    return in(structure.whiteningPays() ? Metric.WHITENED : Metric.DIAGONAL, Metric.values());
  }

  /** The method runs with restarts, and needs {@code f} to stay as it is, so no whitening. */
  public static Plan unwhitened() {
    return in(Metric.DIAGONAL, Metric.BLOCK, Metric.PLAIN);
  }

  /**
   * The method works on the entries of {@link Structure#problem} itself, in few and costly steps.
   * The engine checks every step, and neither scales nor estimates norms and radii: those are all
   * 1.
   */
  public static Plan direct() {
    return new Plan(null, 0, List.of(Metric.PLAIN), false, false, true);
  }

  /**
   * How well it fits; {@code auto} takes the highest. 1 is a sound choice for any problem, 2 a
   * factorisation that pays, and 3 or more a method that is made for this structure.
   */
  public Plan withFit(double value) {
    return new Plan(refusal, value, metrics, smoothTerms, restarts, direct);
  }

  /** The smooth terms become {@code s}, and leave {@code g} and {@code K}. */
  public Plan withSmoothTerms() {
    return new Plan(refusal, fit, metrics, true, restarts, direct);
  }

  /** Whether the engine restarts the method, unless the user says otherwise. */
  public Plan withRestarts(boolean value) {
    return new Plan(refusal, fit, metrics, smoothTerms, value, direct);
  }

  /** The same plan in this metric alone. */
  public Plan withMetric(Metric value) {
    return new Plan(refusal, fit, List.of(value), smoothTerms, restarts, direct);
  }

  /** What is missing, if the method cannot take the problem. */
  public Optional<String> refusal() {
    return Optional.ofNullable(refusal);
  }

  /** How well the method fits. */
  public double fit() {
    return fit;
  }

  /** The metric to run in. */
  public Metric metric() {
    return metric;
  }

  /** The metrics that the method can run in. */
  public List<Metric> metrics() {
    return metrics;
  }

  /** Whether the smooth terms become {@code s}. */
  public boolean smoothTerms() {
    return smoothTerms;
  }

  /** Whether the engine restarts the method. */
  public boolean restarts() {
    return restarts;
  }

  /** Whether the plan is {@link #direct}. */
  public boolean isDirect() {
    return direct;
  }
}
