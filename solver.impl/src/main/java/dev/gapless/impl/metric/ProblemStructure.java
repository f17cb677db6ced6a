package dev.gapless.impl.metric;

import dev.gapless.api.Context;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.Traits;
import dev.gapless.api.method.Structure;
import dev.gapless.api.problem.Problem;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A problem's traits. What is costly to find out is found out only when a method asks. */
public final class ProblemStructure implements Structure {
  /** Steps by which a whitened solve is expected to be shorter, at the least. */
  private static final double STEPS_SAVED = 3000;

  /** How many times dearer a whitened step may be. */
  private static final double DEARER = 12;

  /** Work that nobody notices: about a tenth of a millisecond. */
  private static final double SLIGHT = 5e5;

  private final Problem problem;
  private final Context context;
  private final Memo memo;
  private @Nullable Layout layout;
  private @Nullable List<Whitening> whitenings;

  /** The traits of a problem. */
  public ProblemStructure(Problem problem, Context context, Memo memo) {
    this.problem = problem;
    this.context = context;
    this.memo = memo;
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public List<Traits> variableTraits() {
    return problem.variables().stream()
        .map(v -> v.function().orElse(Calculus.zero()).traits())
        .toList();
  }

  @Override
  public List<Traits> termTraits() {
    return problem.terms().stream().map(term -> term.function().traits()).toList();
  }

  @Override
  public boolean canWhiten() {
    return whitening().isPresent();
  }

  @Override
  public boolean whiteningPays() {
    double step = layout().stepWork();
    return whitening()
        .filter(Whitening::helps)
        .filter(w -> w.setUpWork() <= STEPS_SAVED * Math.max(step, SLIGHT))
        .filter(w -> w.solveWork() <= Math.max(DEARER * step, SLIGHT))
        .isPresent();
  }

  /** The cheapest way to whiten, over a solve of typical length. */
  Optional<Whitening> whitening() {
    if (whitenings == null) {
      whitenings = new ArrayList<>();
      SpectralWhitening.offer(layout()).ifPresent(whitenings::add);
      if (hasMatrices()) {
        TallWhitening.offer(layout(), memo).ifPresent(whitenings::add);
      }
      if (hasMatrices() && !isDistributed()) {
        WideWhitening.offer(layout()).ifPresent(whitenings::add);
        SparseWhitening.offer(layout()).ifPresent(whitenings::add);
      }
    }
    return whitenings.stream()
        .min(Comparator.comparingDouble(w -> w.setUpWork() + 1000 * w.solveWork()));
  }

  @Override
  public boolean hasMatrices() {
    return layout().hasMatrices();
  }

  @Override
  public boolean isDistributed() {
    return problem.terms().stream().anyMatch(term -> term.spread().isPresent());
  }

  private Layout layout() {
    if (layout == null) {
      layout = new Layout(problem, false, context);
    }
    return layout;
  }
}
