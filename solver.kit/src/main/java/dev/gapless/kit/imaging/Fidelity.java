package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Parameter;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.imaging.DataTerm.Weight;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The measure {@code Ψ} of the misfit. */
public enum Fidelity {
  /** {@code ½‖r‖₂²}, for Gaussian noise. */
  SQUARED,
  /** {@code ‖r‖₁}, for impulses. */
  L1,
  /** {@code ‖r‖₂}, whose κ does not depend on the level of the noise. */
  L2;

  /** The option that picks one. */
  public static final Parameter CHOICE =
      Parameter.choice(
          "fidelity",
          "Psi: half the sum of squares, the l1 norm or the l2 norm",
          "squared",
          "l1",
          "l2");

  /** The one that {@link #CHOICE} picks. */
  public static Fidelity of(Arguments arguments) {
    return valueOf(arguments.text("fidelity").toUpperCase(Locale.ROOT));
  }

  /** {@code κ Ψ(residual)} in plain text. */
  public String formula(double kappa, String residual) {
    String name = this == SQUARED ? "/2 sum_squares(" : this == L1 ? " l1_norm(" : " l2_norm(";
    return Pictures.number(kappa) + name + residual + ")";
  }

  /** The term {@code κ Ψ(Ku − data)}. */
  public Term term(double kappa, Link link, double[] data, Context context) {
    String name = this == SQUARED ? "sum_squares" : this == L1 ? "l1_norm" : "l2_norm";
    ConvexFunction measure = context.function(name, link.operator().output());
    return Term.of("data", Calculus.scaled(measure, this == SQUARED ? kappa / 2 : kappa), link)
        .minus(data);
  }

  /**
   * {@code κ Ψ(u − data)} on some samples, within limits. It is the image's own function where that
   * has a prox in closed form, which is much faster than a term.
   *
   * @param kappa infinite to keep the known samples exactly
   * @param known which samples count; null for all
   */
  public Problem direct(
      double kappa,
      Variable image,
      double[] data,
      boolean @Nullable [] known,
      Limits limits,
      Context context) {
    ConvexFunction own;
    if (this == SQUARED && known == null && limits.isOpen()) {
      own = new SquaredDistance(kappa, data);
    } else if (this != L2 || Double.isInfinite(kappa)) {
      own = new PixelFit(this == SQUARED, kappa, data, known, limits);
    } else if (known == null && limits.isOpen()) {
      own =
          Calculus.shifted(
              Calculus.scaled(context.function("l2_norm", image.shape()), kappa), data);
    } else {
      int[] kept = IntStream.range(0, data.length).filter(i -> known == null || known[i]).toArray();
      Operator mask = context.operator(Call.of("selection").with("indices", kept), image.shape());
      double[] values = Arrays.stream(kept).mapToDouble(i -> data[i]).toArray();
      return Problem.of(
          List.of(limits.restrict(image, context)),
          List.of(term(kappa, Link.of(mask, image), values, context)));
    }
    return Problem.of(List.of(image.withFunction(own)), List.of());
  }

  /**
   * The κ of this fidelity at which the misfit is that of the noise. The l2 norm has the same
   * answers as its square, at a κ that is larger by the length of the misfit.
   *
   * @param guess for the squared fidelity, times the deviation
   * @param squared the data term with the squared fidelity
   * @param misfit the sum of squares of an image's residual, which has {@code count} entries
   */
  public Weight meet(
      Noise noise,
      int count,
      double guess,
      Discrepancy search,
      DoubleFunction<Problem> squared,
      ToDoubleFunction<double[]> misfit) {
    double wanted = count * noise.deviation() * noise.deviation();
    double kappa =
        search.find(guess / noise.deviation(), squared, u -> misfit.applyAsDouble(u) / wanted);
    double chosen =
        this == L2 ? Double.parseDouble(Pictures.number(kappa * Math.sqrt(wanted))) : kappa;
    return new Weight(chosen, noise.reason());
  }

  /** {@code ‖a − b‖₂²}. */
  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** {@code ‖Ku − data‖₂²}. */
  public static double misfit(Operator operator, double[] u, double[] data) {
    double[] image = new double[data.length];
    operator.apply(u, image);
    return squaredDistance(image, data);
  }
}
