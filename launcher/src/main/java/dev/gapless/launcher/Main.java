package dev.gapless.launcher;

import dev.gapless.launcher.cli.Cli;
import dev.gapless.launcher.cli.Terminal;
import dev.gapless.launcher.osgi.FelixHost;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;

/** The {@code gapless} command. */
public final class Main {
  private Main() {}

  /** Runs one command in a framework of its own, and exits with its status. */
  public static void main(String[] args) throws IOException, URISyntaxException {
    Path jar = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path installation = jar.resolveSibling("..").normalize();
    boolean rehearsal = Boolean.getBoolean("gapless.rehearsal");
    // A rehearsal runs none of the user's plug-ins.
    FelixHost host = new FelixHost(installation, rehearsal ? installation : home());
    Runtime.getRuntime().addShutdownHook(new Thread(host::discardStorage));
    if (rehearsal) {
      Rehearsal.run(host);
      System.exit(0);
    }
    System.exit(new Cli(host, Terminal.standard()).run(List.of(args)));
  }

  /** The folder of the user's plug-ins and caches. */
  public static Path home() {
    String home = System.getenv("GAPLESS_HOME");
    if (home != null && !home.isEmpty()) {
      return Path.of(home).toAbsolutePath();
    }
    String user = System.getenv("HOME");
    return Path.of(
        user == null || user.isEmpty() ? System.getProperty("user.home") : user, ".gapless");
  }
}
