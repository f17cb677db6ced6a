package dev.gapless.impl.loop;

import dev.gapless.api.Settings;
import dev.gapless.api.method.Method;
import dev.gapless.api.problem.Finisher;
import dev.gapless.api.problem.Point;
import dev.gapless.impl.certify.Certifier;
import dev.gapless.impl.finish.KinkFinish;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Sizes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to try a finishing step: the family's own if it has one, and otherwise the engine's.
 */
final class Finishing {
  private static final int FIRST = 20;

  private final Layout layout;
  private final Sizes sizes;
  private final Certifier certifier;
  private final double tolerance;
  private boolean enabled;
  private @Nullable KinkFinish kinks;
  private long last;

  Finishing(Layout layout, Sizes sizes, Certifier certifier, Settings settings) {
    this.layout = layout;
    this.sizes = sizes;
    this.certifier = certifier;
    this.tolerance = settings.tolerance();
    enabled = Method.finishes(settings);
  }

  /** Tries to finish at once from a warm start, and returns how many iterations that counts as. */
  int resume(Point start, Memo memo, long most) {
    KinkFinish finish =
        layout.problem().finisher().isEmpty() && !start.dual().isEmpty() ? kinks() : null;
    if (finish == null) {
      return 0;
    }
    BlockVector y = layout.termVector();
    Points.readDual(layout, start, y);
    return finish.resume(Points.primal(layout, start), y, memo, most);
  }

  private @Nullable KinkFinish kinks() {
    if (enabled && kinks == null) {
      kinks = KinkFinish.of(layout, sizes, certifier, tolerance).orElse(null);
      enabled = kinks != null;
    }
    return kinks;
  }

  /** Returns the family's proposal, if it made one. */
  Optional<Point> attempt(BlockVector x, BlockVector y, long iterations, double stepWork) {
    if (!enabled || iterations < FIRST) {
      return Optional.empty();
    }
    Finisher own = layout.problem().finisher().orElse(null);
    if (own == null) {
      KinkFinish finish = kinks();
      if (finish != null) {
        finish.attempt(x, () -> certifier.multipliers(x, y), iterations * layout.stepWork());
      }
    } else if (iterations >= 1.5 * last) {
      // Each time the solve has grown by half, with the work done since.
      double budget = (iterations - last) * stepWork;
      last = iterations;
      Optional<Point> proposal =
          own.propose(
              Points.of(layout, x, certifier.multipliers(x, y)), certifier.certificate(), budget);
      proposal.ifPresent(certifier::offer);
      return proposal;
    }
    return Optional.empty();
  }
}
