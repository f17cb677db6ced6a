package dev.gapless.launcher.cli;

import dev.gapless.api.Progress;
import java.util.Locale;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar that fills as the gap falls from 1 to the tolerance, digit by digit. Terminals only. */
final class GapBar implements Consumer<Progress>, AutoCloseable {
  private static final long QUIET_NANOS = 300_000_000;
  private static final int WIDTH = 79;

  private final Terminal terminal;
  private final double tolerance;
  private final long opened = System.nanoTime();
  private @Nullable ProgressBar bar;
  private boolean closed;

  GapBar(Terminal terminal, double tolerance) {
    this.terminal = terminal;
    this.tolerance = tolerance;
  }

  @Override
  public void accept(Progress progress) {
    if (!terminal.watched() || System.nanoTime() - opened < QUIET_NANOS) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(progress.method())
              .setInitialMax(100)
              .setStyle(ProgressBarStyle.ASCII)
              .hideEta()
              .setUpdateIntervalMillis(100)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
              .build();
    }
    double error = progress.certificate().error();
    double share = error < 1 ? Math.min(1, Math.log(error) / Math.log(tolerance)) : 0;
    bar.stepTo((long) (100 * share));
    bar.setExtraMessage(String.format(Locale.ROOT, "gap %.1e at %d", error, progress.iterations()));
  }

  private synchronized void show(String line) {
    if (!closed) {
      // The library counts "37/100" beside "37%".
      terminal.status(line.replaceFirst("\\] +\\d+/100", "]"));
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      terminal.status("");
    }
    if (bar != null) {
      bar.close();
    }
  }
}
