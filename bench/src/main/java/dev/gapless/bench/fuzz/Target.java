package dev.gapless.bench.fuzz;

import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.StoppedException;
import dev.gapless.api.host.LocalSolver;
import java.io.IOException;
import org.jspecify.annotations.NullMarked;

/** What Jazzer calls; it finds the method by its name. */
@NullMarked
public final class Target {
  private static final Solver SOLVER = LocalSolver.start();
  private static final Settings SETTINGS =
      Settings.defaults().withThreads(1).withMaxIterations(0).withTimeLimit(1);

  private static final Parser PARSER = Parser.valueOf(System.getProperty(Parser.class.getName()));

  private Target() {}

  /**
   * Gives one input to the parser. A refusal is an answer; anything else that is thrown is a
   * finding.
   */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try (Run run = SOLVER.open(SETTINGS)) {
      PARSER.read(input, run);
    } catch (InputException refusal) {
      if (!String.valueOf(refusal.getMessage()).contains("f.")) {
        throw new IllegalStateException("a refusal that names no file", refusal);
      }
    } catch (StoppedException stopped) {
      // A large problem in a few bytes; the time limit did its work.
    }
  }
}
