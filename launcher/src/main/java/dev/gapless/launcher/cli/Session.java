package dev.gapless.launcher.cli;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Solver;
import dev.gapless.api.data.Source;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What one command works with. */
final class Session {
  private final Host host;
  private final Terminal terminal;
  private final List<Path> places;
  private final boolean inShell;
  private boolean loaded;

  Session(Host host, Terminal terminal, List<Path> places, boolean inShell) {
    this.host = host;
    this.terminal = terminal;
    this.places = List.copyOf(places);
    this.inShell = inShell;
  }

  Host host() {
    return host;
  }

  Terminal terminal() {
    return terminal;
  }

  /** The folders that {@code --plugins} named. */
  List<Path> places() {
    return places;
  }

  boolean inShell() {
    return inShell;
  }

  /** The solver, with the plug-ins as they were when this command first asked. */
  Solver solver() {
    if (!loaded) {
      host.load(places, terminal::warn);
      loaded = true;
    }
    return host.solver();
  }

  Catalog catalog() {
    return solver().catalog();
  }

  List<String> names(Kind kind) {
    return catalog().list(kind).stream().map(Catalog.Entry::name).toList();
  }

  /**
   * A file, or standard input for {@code -}. A pipe is read at once, since it cannot be reopened.
   */
  Source source(String name) {
    try {
      if (name.equals("-")) {
        if (inShell) {
          throw new InputException("the shell reads commands from standard input; name a file");
        }
        return Source.bytes("standard input", whole(terminal.in(), "standard input"));
      }
      Path path = Path.of(name);
      if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
        try (InputStream in = new FileInputStream(name)) {
          return Source.bytes(name, whole(new BufferedInputStream(in), name));
        }
      }
      return Source.file(path);
    } catch (IOException e) {
      throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** A stream cannot be read twice, so it is held in memory beside what is made of it. */
  private static byte[] whole(InputStream in, String name) throws IOException {
    int most = (int) Math.min(Memory.MAX_ENTRIES, Runtime.getRuntime().maxMemory() / 4);
    byte[] content = in.readNBytes(most);
    if (content.length == most) {
      throw new InputException(
          name
              + " has more than "
              + (most >> 20)
              + " MB; save it as a file, or raise the heap with JAVA_OPTS=-Xmx...");
    }
    return content;
  }
}
