package dev.gapless.impl.metric;

import dev.gapless.api.Context;
import dev.gapless.api.Settings;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import dev.gapless.api.problem.Point;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Sizes;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem in a method's metric. Vectors hold the user's own units throughout: the metric only
 * changes inner products, and with them adjoints and steps. So nothing is ever unscaled, and a zero
 * or a bound that a prox makes exact stays exact.
 */
public final class ScaledSaddle implements Saddle {
  /** Stands for a norm of 0, relative to the others, so that steps stay finite. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Layout layout;
  private final Structure structure;
  private final Settings settings;
  private final boolean[] smooth;

  /** The dual blocks of {@code g}: the terms that are not part of {@code s}, and any copies. */
  private final List<TermBlock> blocks = new ArrayList<>();

  private final @Nullable BlockVector smoothImage;
  private final @Nullable WhitenedPrimal whitened;
  private final Radii radii;
  private final double norm;
  private final double smoothness;
  private final double primalRadius;
  private final double solveWork;
  private final Sizes sizes;
  private final Memo memo;
  private @Nullable BlockVector dualScratch;

  /** Sets the weights of the layout's blocks, and factorises if the plan whitens. */
  public ScaledSaddle(
      Layout layout,
      ProblemStructure structure,
      Plan plan,
      Sizes sizes,
      Settings settings,
      Memo memo) {
    this.layout = layout;
    this.structure = structure;
    this.settings = settings;
    this.sizes = sizes;
    this.memo = memo;
    boolean[] split = new boolean[layout.dual().blocks().size()];
    smooth = split;
    for (TermBlock term : layout.terms()) {
      split[term.index()] = plan.smoothTerms() && term.traits().isSmooth();
      if (split[term.index()]) {
        // With this weight, the squared norm of the smooth terms is the Lipschitz constant of ∇s.
        term.setWeight(Math.max(1e-100, term.traits().smoothness()));
      } else {
        blocks.add(term);
      }
    }
    boolean hasSmooth = blocks.size() < layout.terms().size();
    smoothImage = hasSmooth ? layout.dual().vector(block -> split[block]) : null;
    Whitening whitening =
        plan.metric() == Metric.WHITENED ? structure.whitening().orElseThrow() : null;
    solveWork = whitening == null ? 0 : whitening.solveWork();
    if (plan.metric() != Metric.PLAIN) {
      boolean byEntry =
          whitening != null ? whitening.takesEntryWeights() : plan.metric() == Metric.DIAGONAL;
      Scaling.run(layout, blocks, sizes, byEntry);
    }
    if (whitening != null) {
      radii = Radii.of(layout, sizes, 1);
      whitened =
          new WhitenedPrimal(
              layout,
              whitening,
              List.copyOf(blocks),
              Damping.assign(layout, whitening, radii),
              memo);
      layout.variables().forEach(variable -> blocks.add(layout.copy(variable)));
      norm = 1;
      primalRadius = radii.image();
      smoothness = smoothImage == null ? 0 : whitened.squaredNorm(smoothImage);
    } else if (plan.isDirect()) {
      whitened = null;
      radii = new Radii(1, 1);
      norm = 1;
      primalRadius = 1;
      smoothness = 1;
    } else {
      whitened = null;
      double rough = NormEstimate.of(layout, variable -> true, term -> !split[term]);
      double gentle =
          hasSmooth ? NormEstimate.of(layout, variable -> true, term -> split[term]) : 0;
      double whole = rough + gentle > 0 ? Math.hypot(rough, gentle) : 1;
      radii = Radii.of(layout, sizes, whole);
      norm = rough > 0 ? rough : gentle > 0 ? NEGLIGIBLE * whole : whole;
      primalRadius = radii.image() / whole;
      smoothness = gentle * gentle;
    }
  }

  /** The work of a typical step: a product each way, and the metric's solve. */
  public double stepWork() {
    return layout.stepWork() + solveWork;
  }

  /** A new vector at the given point, or at the problem's own start. */
  public BlockVector primalStart(@Nullable Point start) {
    return measured(Points.primal(layout, start));
  }

  /** A new vector with the given multipliers, or zeros. */
  public BlockVector dualStart(@Nullable Point start) {
    BlockVector y = dual();
    if (start != null) {
      Points.readDual(layout, start, y);
      if (whitened != null) {
        whitened.balance(y);
      }
    }
    return y;
  }

  /** The point that stands for a method's iterate; it holds until the next call. */
  public BlockVector reported(BlockVector x, BlockVector y, double primalWeight) {
    return whitened == null ? x : whitened.throughProx(x, y, primalWeight);
  }

  private BlockVector measured(BlockVector x) {
    return whitened == null ? x : x.measuredBy(whitened::innerProduct);
  }

  @Override
  public Structure structure() {
    return structure;
  }

  @Override
  public Context context() {
    return layout.context();
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public BlockVector primal() {
    return measured(layout.primal().vector());
  }

  @Override
  public BlockVector dual() {
    return layout.dual().vector(block -> !smooth[block]);
  }

  @Override
  public void apply(Vector x, Vector out) {
    layout.apply(1, (BlockVector) x, true, false, (BlockVector) out);
  }

  @Override
  public void addApply(double scale, Vector x, Vector out) {
    layout.apply(scale, (BlockVector) x, true, true, (BlockVector) out);
  }

  @Override
  public void adjoint(Vector y, Vector out) {
    adjoint(1, (BlockVector) y, false, (BlockVector) out);
  }

  @Override
  public void addAdjoint(double scale, Vector y, Vector out) {
    adjoint(scale, (BlockVector) y, true, (BlockVector) out);
  }

  private void adjoint(double scale, BlockVector y, boolean add, BlockVector out) {
    if (whitened == null) {
      layout.adjoint(scale, y, true, add, out);
    } else {
      whitened.adjoint(scale, y, add, out);
    }
  }

  @Override
  public void proxF(double step, Vector x) {
    if (whitened == null) {
      layout.primal().shift(-step, true, (BlockVector) x);
      layout.primal().prox(step, (BlockVector) x);
    } else {
      whitened.addCost(-step, x);
    }
  }

  @Override
  public void proxH(double step, Vector y) {
    layout.dual().shift(-step, true, (BlockVector) y);
    layout.dual().proxConjugate(step, (BlockVector) y);
  }

  @Override
  public void proxG(double step, Vector u) {
    BlockVector y = dualScratch();
    y.set(1 / step, u);
    proxH(1 / step, y);
    u.add(-step, y);
  }

  @Override
  public void minimizeF(Vector w) {
    // The prox of t f at −t w, for a t so large that the proximal term is lost in rounding.
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < layout.variables().size(); j++) {
      least = ((BlockVector) w).has(j) ? Math.min(least, convexityF(j)) : least;
    }
    w.set(-1e17 / least, w);
    proxF(1e17 / least, w);
  }

  @Override
  public void addGradient(double scale, Vector x, Vector out) {
    if (smoothImage != null) {
      layout.residual((BlockVector) x, smoothImage);
      layout.dual().gradient(smoothImage);
      adjoint(scale, smoothImage, true, (BlockVector) out);
    }
  }

  @Override
  public void offset(Vector out) {
    out.clear();
    layout.dual().shift(1, true, (BlockVector) out);
  }

  @Override
  public double valueF(Vector x) {
    TileTask task = whitened == null ? Values.FUNCTION_AND_LINEAR : Values.LINEAR;
    return layout.primal().run(task, 1, (BlockVector) x).get(0) + layout.problem().constant();
  }

  @Override
  public double valueS(Vector x) {
    if (smoothImage == null) {
      return 0;
    }
    layout.residual((BlockVector) x, smoothImage);
    return layout.dual().run(Values.FUNCTION, 1, smoothImage).get(0);
  }

  @Override
  public double valueG(Vector u) {
    return layout.dual().run(Values.UNWEIGHTED_FUNCTION, 1, dualScratch(), (BlockVector) u).get(0);
  }

  @Override
  public double valueH(Vector y) {
    return layout.dual().run(Values.CONJUGATE_AND_LINEAR, 1, (BlockVector) y).get(0);
  }

  private BlockVector dualScratch() {
    if (dualScratch == null) {
      dualScratch = dual();
    }
    return dualScratch;
  }

  @Override
  public double norm() {
    return norm;
  }

  @Override
  public double norm(int block) {
    if (whitened != null || layout.variables().size() == 1) {
      return norm;
    }
    double own = NormEstimate.of(layout, variable -> variable == block, term -> !smooth[term]);
    return Math.max(NEGLIGIBLE * norm, Math.min(own, norm));
  }

  @Override
  public boolean isWhitened() {
    return whitened != null;
  }

  @Override
  public double smoothness() {
    return smoothness;
  }

  @Override
  public double convexityF() {
    return IntStream.range(0, layout.variables().size())
        .mapToDouble(this::convexityF)
        .min()
        .orElse(0);
  }

  @Override
  public double convexityF(int block) {
    VariableBlock variable = layout.variables().get(block);
    return whitened != null ? 0 : variable.traits().strongConvexity() * variable.minWeight();
  }

  @Override
  public double convexityH() {
    double least =
        blocks.stream()
            .mapToDouble(term -> term.minWeight() / term.traits().smoothness())
            .min()
            .orElse(0);
    return Double.isFinite(least) ? least : 0;
  }

  @Override
  public double convexityG() {
    return blocks.stream()
        .mapToDouble(term -> term.traits().strongConvexity() / term.maxWeight())
        .min()
        .orElse(0);
  }

  @Override
  public double primalRadius() {
    return primalRadius;
  }

  @Override
  public double dualRadius() {
    return radii.dual();
  }

  @Override
  public double[] columnSquares() {
    return sizes.columnSquares();
  }

  @Override
  public <T> T remember(Class<T> type, Supplier<T> make) {
    return memo.get(type.getName(), type, type, make);
  }
}
