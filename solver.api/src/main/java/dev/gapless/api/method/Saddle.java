package dev.gapless.api.method;

import dev.gapless.api.Context;
import dev.gapless.api.Settings;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A problem as a method sees it: {@code min f(x) + s(x) + g(Kx)}, or {@code min max f(x) + s(x) +
 * ⟨Kx, y⟩ − h(y)} with {@code h = g*}. Costs are part of {@code f} and offsets part of {@code g}.
 * The smooth {@code s} is 0 unless the method's plan asks for it.
 *
 * <p>Scaling and whitening are the inner products of the two spaces. Adjoints, proxes, gradients,
 * norms and moduli here are all taken in those, so a method is written as if they were Euclidean.
 */
@ProviderType
public interface Saddle {
  /** The traits from which the method made its plan. */
  Structure structure();

  /** Kernels, threads and plug-ins. */
  Context context();

  /** The tolerance and the limits of this solve. */
  Settings settings();

  /** A new primal vector of zeros. Make all vectors before the first step. */
  Vector primal();

  /** A new dual vector of zeros; products {@code Kx} live in this space too. */
  Vector dual();

  /** {@code out = Kx}. */
  void apply(Vector x, Vector out);

  /** {@code out += scale Kx}. */
  void addApply(double scale, Vector x, Vector out);

  /** {@code out = Kᵀy}. It shares one pass over {@code K} with the product and prox before it. */
  void adjoint(Vector y, Vector out);

  /** {@code out += scale Kᵀy}. */
  void addAdjoint(double scale, Vector y, Vector out);

  /** {@code x = prox[step f](x)}. */
  void proxF(double step, Vector x);

  /** {@code y = prox[step h](y)}. */
  void proxH(double step, Vector y);

  /** {@code u = prox[step g](u)}. */
  void proxG(double step, Vector u);

  /** Replaces {@code w} by {@code argmin f(x) + ⟨w, x⟩}. It needs a strongly convex {@code f}. */
  void minimizeF(Vector w);

  /** {@code out += scale ∇s(x)}; {@code out} may be {@code x}. */
  void addGradient(double scale, Vector x, Vector out);

  /** {@code out = b}, the offset that is part of {@code g}. */
  void offset(Vector out);

  /** {@code f(x)}. */
  double valueF(Vector x);

  /** {@code s(x)}. */
  double valueS(Vector x);

  /** {@code g(u)}. */
  double valueG(Vector u);

  /** {@code h(y)}, or NaN if a conjugate is unknown. */
  double valueH(Vector y);

  /** A positive upper bound on {@code ‖K‖}. */
  double norm();

  /** The same for the columns of one block; see {@link Vector#block}. It is estimated afresh. */
  double norm(int block);

  /**
   * Whether {@code KᵀK = I}: then {@code argmin f(x) + ‖Kx − u‖²/(2t)} is {@code prox[t f](Kᵀu)}.
   */
  boolean isWhitened();

  /** An upper bound on the Lipschitz constant of {@code ∇s}. */
  double smoothness();

  /** The modulus of strong convexity of {@code f}. */
  double convexityF();

  /** The modulus of strong convexity of one block of {@code f}. */
  double convexityF(int block);

  /** The modulus of strong convexity of {@code h}: the inverse of the smoothness of {@code g}. */
  double convexityH();

  /** The modulus of strong convexity of {@code g}. */
  double convexityG();

  /** A positive estimate, from the data, of the distance from the start to a primal solution. */
  double primalRadius();

  /** A positive estimate, from the data, of the size of a dual solution. */
  double dualRadius();

  /**
   * The squared length of each column of the problem's own operator, for all variables end to end.
   * It needs {@link Structure#hasMatrices}.
   */
  double[] columnSquares();

  /**
   * The object of this type that an earlier solve of the run made for the very same operators, or
   * else a new one. A path of penalties can share a factorisation through it.
   */
  <T> T remember(Class<T> type, Supplier<T> make);
}
