package dev.gapless.check;

import dev.gapless.api.function.Rounding;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Tests each promise of a function's {@link Traits}, and the ends that an elementwise function
 * declares.
 */
final class TraitSuite {
  private final Probe probe;
  private final Traits traits;
  private final Log log;

  TraitSuite(Probe probe) {
    this.probe = probe;
    this.traits = probe.traits;
    this.log = probe.log;
  }

  private static String claim(String trait) {
    return "the trait \"" + trait + "\" is false";
  }

  void run() {
    for (double[] x : probe.points) {
      double value = probe.value(x);
      log.expect(
          !traits.isFinite() || Double.isFinite(value),
          claim("finite"),
          "the value at %s is %s",
          x,
          value);
      if (traits.isLipschitz()) {
        checkLipschitz(x);
      }
      if (traits.isElementwise()) {
        checkDomain(x);
      }
    }
    for (int k = 0; k < probe.sites.size(); k++) {
      Probe.Site site = probe.sites.get(k);
      Probe.Site other = probe.sites.get((7 * k + 5) % probe.sites.size());
      checkConvexity(site, other);
      if (traits.isSet()) {
        checkSet(site, other);
      }
      if (traits.isHomogeneous()) {
        checkHomogeneous(site);
      }
      if (traits.isSmooth()) {
        checkSmooth(site.point(), other.point());
        checkSmooth(site.point(), Probe.mix(1, site.point(), 1, probe.noise(0.01)));
      }
    }
    if (traits.isElementwise()) {
      checkSlopes(probe.function::minSlope, -1);
      checkSlopes(probe.function::maxSlope, 1);
    }
  }

  private void checkLipschitz(double[] x) {
    double near = Math.abs(probe.value(Probe.times(1e6, x))) / 1e6;
    double far = Math.abs(probe.value(Probe.times(1e24, x))) / 1e24;
    log.expect(
        Double.isFinite(far) && far <= 2 * near + Vectors.norm(x),
        claim("lipschitz"),
        "along %s the mean slope grows from %s at the distance 1e6 to %s at 1e24",
        x,
        near,
        far);
  }

  private void checkConvexity(Probe.Site a, Probe.Site b) {
    double[] middle = Probe.mix(0.5, a.point(), 0.5, b.point());
    double size = Vectors.norm(a.point()) + Vectors.norm(b.point());
    double value = Rounding.value(probe.function, middle.clone(), 0, probe.size, i -> size);
    double chord = (a.value() + b.value()) / 2;
    double slack = Probe.VALUE * (1 + Math.abs(a.value()) + Math.abs(b.value()));
    double most =
        chord - traits.strongConvexity() / 8 * Math.pow(Vectors.distance(a.point(), b.point()), 2);
    String evidence = "midway from %s to %s the value may be %s at most, but is %s";
    if (log.expect(
        value <= chord + slack, "it is not convex", evidence, a.point(), b.point(), chord, value)) {
      log.expect(
          value <= most + slack,
          claim("strongly convex"),
          "with the modulus %s, " + evidence,
          traits.strongConvexity(),
          a.point(),
          b.point(),
          most,
          value);
    }
  }

  private void checkSet(Probe.Site site, Probe.Site other) {
    log.expect(
        site.value() == 0, claim("set"), "the value at %s is %s", site.point(), site.value());
    double[] inside = Probe.mix(0.5, site.point(), 0.5, other.point());
    double[] moved = probe.prox(1, inside);
    log.expect(
        Probe.agree(moved, inside, 1 + Vectors.norm(site.point())),
        "the projection moves a point of the set",
        "%s becomes %s",
        inside,
        moved);
  }

  private void checkHomogeneous(Probe.Site site) {
    for (double factor : new double[] {4, 0x1p-10, 0x1p20}) {
      double value = probe.value(Probe.times(factor, site.point()));
      log.expect(
          Probe.agree(value / factor, site.value()),
          claim("homogeneous"),
          "the value at %s is %s, but at %s times that point it is %s",
          site.point(),
          site.value(),
          factor,
          value);
    }
  }

  private void checkSmooth(double[] a, double[] b) {
    double[] first = probe.gradient(a);
    double[] second = probe.gradient(b);
    if (first == null || second == null) {
      log.expect(false, claim("smooth"), "it has no gradient");
      return;
    }
    double change = Vectors.distance(first, second);
    double distance = Vectors.distance(a, b);
    log.expect(
        change <= traits.smoothness() * distance + Probe.VALUE * (1 + Vectors.norm(first)),
        claim("smooth"),
        "from %s to %s the gradient changes at the rate %s, above the declared %s",
        a,
        b,
        change / distance,
        traits.smoothness());
  }

  /** A vanishing step projects on the domain. */
  private void checkDomain(double[] x) {
    double[] p = probe.prox(1e-100, x);
    for (int i = 0; i < x.length; i++) {
      double lower = probe.function.lower(i);
      double upper = probe.function.upper(i);
      log.expect(
          Probe.agree(p[i], Math.min(Math.max(x[i], lower), upper)),
          "lower and upper are not the ends of the domain",
          "entry %s declares %s to %s, but the least step moves %s to %s",
          i,
          lower,
          upper,
          x[i],
          p[i]);
    }
  }

  /** The engine takes a finite end of an elementwise function's slopes as exact. */
  private void checkSlopes(IntToDoubleFunction end, double side) {
    double[] x = new double[probe.size];
    Arrays.setAll(
        x, i -> Double.isFinite(end.applyAsDouble(i)) ? 1e30 * (end.applyAsDouble(i) + side) : 0);
    double[] slope = Probe.mix(1e-30, x, -1e-30, probe.prox(1e30, x));
    for (int i = 0; i < x.length; i++) {
      double declared = end.applyAsDouble(i);
      log.expect(
          Double.isInfinite(declared) || Probe.agree(slope[i], declared),
          "minSlope and maxSlope are not the ends of the slopes",
          "entry %s declares %s, but its slopes end at %s",
          i,
          declared,
          slope[i]);
    }
  }
}
