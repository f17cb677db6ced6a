package dev.gapless.check;

import dev.gapless.api.function.ConvexFunction;
import java.util.Arrays;

/**
 * Tests a separable function as the engine calls it: range by range, and with a step for each
 * entry.
 */
final class RangeSuite {
  private static final String RULE = "the trait \"separable\" is false";

  /** Stands in the entries outside a range; any prox would change it or be changed by it. */
  private static final double FOREIGN = -1234.5;

  private final Probe probe;
  private final ConvexFunction function;
  private final Log log;
  private final int group;

  private interface InPlace {
    void apply(double[] x, int from, int to);
  }

  private interface Sum {
    double over(double[] x, int from, int to);
  }

  RangeSuite(Probe probe) {
    this.probe = probe;
    this.function = probe.function;
    this.log = probe.log;
    this.group = probe.traits.group();
  }

  void run() {
    if (group == 0
        || !log.expect(
            probe.size % group == 0,
            RULE,
            "runs of %s do not fill %s entries",
            group,
            probe.size)) {
      return;
    }
    for (double[] x : probe.points) {
      checkInPlace("prox", (v, from, to) -> function.prox(0.7, v, from, to), x);
      checkInPlace(
          "prox of the conjugate", (v, from, to) -> function.proxConjugate(0.7, v, from, to), x);
      if (probe.traits.isSmooth() && probe.gradient(x) != null) {
        checkInPlace("gradient", function::gradient, x);
      }
      checkSum("value", function::value, probe.prox(0.7, x));
      checkSum("conjugate", function::conjugate, probe.proxConjugate(0.7, x));
      if (group == 1) {
        checkSteps(x);
      }
    }
  }

  /** Other entries belong to other threads: a call may neither read nor write them. */
  private double[] alone(double[] x, int from) {
    double[] part = new double[x.length];
    Arrays.fill(part, FOREIGN);
    System.arraycopy(x, from, part, from, group);
    return part;
  }

  private void checkInPlace(String what, InPlace call, double[] x) {
    double[] whole = x.clone();
    call.apply(whole, 0, x.length);
    for (int from = 0; from < x.length; from += group) {
      double[] part = alone(x, from);
      call.apply(part, from, from + group);
      double[] inside = Arrays.copyOfRange(part, from, from + group);
      log.expect(
          Arrays.equals(part, alone(part, from))
              && Probe.agree(inside, Arrays.copyOfRange(whole, from, from + group), 1),
          RULE,
          "the %s at %s is %s, but on the entries from %s to %s, with other numbers around them, it gives %s",
          what,
          x,
          whole,
          from,
          from + group - 1,
          part);
    }
  }

  private void checkSum(String what, Sum call, double[] x) {
    double whole = call.over(x.clone(), 0, x.length);
    double sum = 0;
    for (int from = 0; from < x.length; from += group) {
      sum += call.over(alone(x, from), from, from + group);
    }
    log.expect(
        Double.isNaN(whole) || Probe.agree(whole, sum),
        RULE,
        "the %s at %s is %s, but its runs of %s add up to %s",
        what,
        x,
        whole,
        group,
        sum);
  }

  private void checkSteps(double[] x) {
    double[] weights = Arrays.stream(probe.noise(2)).map(Math::exp).toArray();
    double[] primal = x.clone();
    double[] dual = x.clone();
    function.prox(0.7, weights, primal, 0, x.length);
    function.proxConjugate(0.7, weights, dual, 0, x.length);
    for (int i = 0; i < x.length; i++) {
      double step = 0.7 * weights[i];
      double[] expected = {probe.prox(step, x)[i], probe.proxConjugate(step, x)[i]};
      double[] found = {primal[i], dual[i]};
      log.expect(
          Probe.agree(found, expected, 1 + step),
          "the prox with a step for each entry is wrong",
          "for entry %s at %s with step %s, it and the conjugate's give %s, but with one step for all they give %s",
          i,
          x[i],
          step,
          found,
          expected);
    }
  }
}
