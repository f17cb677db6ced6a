package dev.gapless.check;

import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Rounding;
import dev.gapless.kit.prox.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Tests a prox against the value and the conjugate. {@code p = prox(x)} holds exactly when {@code
 * (x − p)/step} is a subgradient at {@code p}, and Fenchel–Young is then an equality.
 */
final class FunctionSuite {
  /**
   * The plainest come first, since they make the clearest findings. The engine uses all of them.
   */
  private static final double[] STEPS = {
    1, 0.1, 7, 1e-3, 1e3, 1e-8, 1e8, 1e-30, 1e30, 1e-100, 1e100
  };

  private static final String PROX = "the prox disagrees with the value";
  private static final String CONJUGATE = "the conjugate is wrong";

  private final Probe probe;
  private final Log log;
  private boolean sound = true;

  private FunctionSuite(Probe probe) {
    this.probe = probe;
    this.log = probe.log;
  }

  static void run(ConvexFunction function, Shape shape, Log log) {
    Probe probe = new Probe(function, shape, log);
    FunctionSuite suite = new FunctionSuite(probe);
    suite.forCases(suite::checkProx);
    // The rest takes the prox on trust, and would only repeat its fault in other words.
    if (suite.sound) {
      suite.forCases(suite::checkSlope);
    }
    probe.points.forEach(suite::checkPoint);
    new TraitSuite(probe).run();
    new RangeSuite(probe).run();
  }

  private void forCases(BiConsumer<Double, double[]> check) {
    for (double step : STEPS) {
      for (double[] x : probe.points) {
        check.accept(step, x);
        // At this size, the conjugate's prox gets the plain point.
        if (step != 1) {
          check.accept(step, Probe.times(step, x));
        }
      }
    }
  }

  private static double error(double[] x, double[] p) {
    return Probe.PLACE * (1 + Vectors.norm(x) + Vectors.norm(p));
  }

  private void checkProx(double step, double[] x) {
    double[] p = probe.prox(step, x);
    if (!log.expect(
        Probe.isFinite(p), "the prox is not finite", "with step %s, prox(%s) = %s", step, x, p)) {
      sound = false;
      return;
    }
    double value = probe.value(p);

    log.expect(
        Double.isFinite(value) || (mayReachEdge(step) && !probe.traits.isFinite() && value > 0),
        "the value is not finite at the function's own prox",
        "with step %s, prox(%s) = %s, where the value is %s",
        step,
        x,
        p,
        value);
    if (Double.isFinite(value)) {
      sound &=
          checkOptimal(
              step, x, new Probe.Site(p, value), Probe.mix(1 / step, x, -1 / step, p), error(x, p));
    }
    log.expect(
        Arrays.equals(p, probe.prox(step, x)),
        "the prox depends on earlier calls",
        "with step %s, prox(%s) was %s, and later was not",
        step,
        x,
        p);
  }

  private void checkSlope(double step, double[] x) {
    double[] p = probe.prox(step, x);
    double value = probe.value(p);
    double[] slope = Probe.mix(1 / step, x, -1 / step, p);
    double error = error(x, p);
    for (int i = 0; i < p.length; i++) {
      double low = probe.function.minSlope(i);
      double high = probe.function.maxSlope(i);
      log.expect(
          slope[i] >= low - error / step && slope[i] <= high + error / step,
          "a slope lies outside minSlope and maxSlope",
          "entry %s has the slope %s at %s, but declares %s to %s",
          i,
          slope[i],
          p,
          low,
          high);
    }
    double[] y = probe.proxConjugate(1 / step, Probe.times(1 / step, x));
    if (log.expect(
            Vectors.distance(y, slope) <= error / step + Probe.ULPS,
            "the prox of the conjugate breaks Moreau's identity",
            "with step %s at %s it gives %s, but the prox implies %s",
            1 / step,
            Probe.times(1 / step, x),
            y,
            slope)
        && Double.isFinite(value)) {
      checkEquality(step, new Probe.Site(p, value), y, error);
    }
  }

  /**
   * At an extreme step, a result may round to the edge of an open domain, such as the logarithm's.
   */
  private boolean mayReachEdge(double step) {
    return !probe.traits.isSet()
        && !probe.traits.isHomogeneous()
        && (step <= 1e-30 || step >= 1e30);
  }

  /** No point of the domain, far or near, may lie under the tangent that the prox implies. */
  private boolean checkOptimal(
      double step, double[] x, Probe.Site prox, double[] slope, double error) {
    List<Probe.Site> rivals = new ArrayList<>(probe.sites);
    for (int k = 0; k < 6 && !probe.sites.isEmpty(); k++) {
      double share = k % 2 == 0 ? 1e-2 : 1e-4;
      double[] far =
          k < 4
              ? probe.prox(1e-3, Probe.mix(1, prox.point(), 1, probe.noise(0.3)))
              : Probe.mix(1, prox.point(), k == 4 ? 1 : -1, probe.sites.get(0).point());
      double[] near = Probe.mix(1 - share, prox.point(), share, far);
      rivals.add(new Probe.Site(near, probe.value(near)));
    }
    double steepness = Vectors.norm(slope);

    for (Probe.Site rival : rivals) {
      double[] move = Probe.mix(1, rival.point(), -1, prox.point());
      double tangent = prox.value() + Vectors.dot(slope, move);
      double slack =
          valueError(error)
              + error * (Vectors.norm(move) / step + steepness + 1)
              + Probe.PLACE * steepness * Vectors.norm(move)
              + Probe.VALUE * (Math.abs(prox.value()) + Math.abs(rival.value()));
      if (!log.expect(
          !(rival.value() < tangent - slack),
          PROX,
          "with step %s, prox(%s) = %s, where the value is %s; then the value at %s must be at least %s, but it is %s",
          step,
          x,
          prox.point(),
          prox.value(),
          rival.point(),
          tangent,
          rival.value())) {
        return false;
      }
    }
    return true;
  }

  /** What an error in a point does to the value, beyond the slope there. */
  private double valueError(double error) {
    return probe.traits.isSmooth() ? probe.traits.smoothness() * error * error : 0;
  }

  private void checkEquality(double step, Probe.Site prox, double[] y, double error) {
    double conjugate = probe.conjugate(y);
    if (Double.isNaN(conjugate)) {
      log.note("it has no conjugate, so solves end on residuals and prove no bound");
      return;
    }
    if (conjugate == Double.POSITIVE_INFINITY && mayReachEdge(step)) {
      return;
    }
    double expected = Vectors.dot(prox.point(), y) - prox.value();
    double modulus = probe.traits.strongConvexity();
    double slack =
        valueError(error)
            + (modulus > 0 ? Math.pow(error / step, 2) / modulus : 0)
            + error * (Vectors.norm(y) + Vectors.norm(prox.point()) / step + 1)
            + Probe.VALUE * (Math.abs(prox.value()) + Math.abs(expected));
    log.expect(
        Math.abs(conjugate - expected) <= slack,
        CONJUGATE,
        "y = %s is a subgradient at x = %s, so the conjugate there is <x, y> - f(x) = %s, not %s",
        y,
        prox.point(),
        expected,
        conjugate);
    double[] gradient =
        step >= 1e-3 && step <= 1e3 && probe.traits.isSmooth()
            ? probe.gradient(prox.point())
            : null;
    if (gradient != null) {
      log.expect(
          Vectors.distance(gradient, y)
              <= error * (1 / step + probe.traits.smoothness()) + Probe.VALUE * Vectors.norm(y),
          "the gradient is wrong",
          "at %s it is %s, but the prox implies %s",
          prox.point(),
          gradient,
          y);
    }
  }

  /** What must hold at any point, inside a domain or not. */
  private void checkPoint(double[] x) {
    double value = probe.value(x);
    log.expect(
        value > Double.NEGATIVE_INFINITY,
        "the value is NaN or minus infinity",
        "at %s it is %s",
        x,
        value);
    double conjugate = probe.conjugate(x);
    double[] direction = x.clone();
    double support = probe.function.support(direction, 0, probe.size);
    List<Probe.Site> sites = new ArrayList<>(probe.sites);
    double[] best = probe.prox(1e4, Probe.times(1e4, x));
    sites.add(new Probe.Site(best, probe.value(best)));
    for (Probe.Site site : sites) {
      double least = Vectors.dot(x, site.point()) - site.value();
      double slack =
          Probe.VALUE * (1 + Vectors.norm(x) * Vectors.norm(site.point()) + Math.abs(site.value()));
      log.expect(
          !(conjugate < least - slack),
          CONJUGATE,
          "at y = %s it is %s, but <x, y> - f(x) reaches %s at x = %s",
          x,
          conjugate,
          least,
          site.point());
      double reach = Vectors.dot(direction, site.point());
      log.expect(
          !(reach > support + slack) && !Double.isNaN(support),
          "support is not a bound",
          "along %s it is %s, but %s lies in the domain and reaches %s",
          direction,
          support,
          site.point(),
          reach);
    }
    checkRecession(x);
  }

  private void checkRecession(double[] x) {
    double[] direction = x.clone();
    double slope = probe.function.recession(direction, 0, probe.size);
    for (Probe.Site site : probe.sites.subList(0, Math.min(3, probe.sites.size()))) {
      double[] far = Probe.mix(1, site.point(), 100, direction);
      double size = Vectors.norm(site.point()) + 100 * Vectors.norm(x);
      double value = Rounding.value(probe.function, far.clone(), 0, probe.size, i -> size);
      double most = site.value() + 100 * slope;
      log.expect(
          value <= most + Probe.VALUE * (1 + size + Math.abs(site.value()) + 100 * Math.abs(slope)),
          "recession is not a bound",
          "along %s it is %s, but the value rises from %s at %s to %s at %s",
          direction,
          slope,
          site.value(),
          site.point(),
          value,
          far);
    }
  }
}
