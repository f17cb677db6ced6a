package dev.gapless.launcher;

import dev.gapless.api.InputException;
import dev.gapless.api.Solver;
import dev.gapless.api.host.LocalSolver;
import dev.gapless.launcher.cli.Cli;
import dev.gapless.launcher.cli.Host;
import dev.gapless.launcher.cli.Terminal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The command line on a plain class path, without a framework: for debuggers and profilers. */
public final class ClassPathMain implements Host {
  private final LocalSolver solver = LocalSolver.start();

  /** Runs one command and exits with its status. */
  public static void main(String[] args) {
    System.exit(new Cli(new ClassPathMain(), Terminal.standard()).run(List.of(args)));
  }

  @Override
  public Solver solver() {
    return solver;
  }

  @Override
  public void load(List<Path> places, Consumer<String> notices) {
    if (!places.isEmpty()) {
      throw new InputException("without a framework, plug-ins come from the class path alone");
    }
  }

  @Override
  public void close() {
    solver.close();
  }
}
