package dev.gapless.launcher.cli;

import dev.gapless.api.InputException;
import dev.gapless.api.StoppedException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs one command, and turns whatever goes wrong into a message and an exit status. */
public final class Cli {
  private static final String HELP =
      """
      gapless solves convex problems, with no step size to tune and a proof of how close it came.

      Usage:
        gapless demo                          solve a built-in example and write a report
        gapless solve FAMILY INPUT [options]  solve a problem of a family
        gapless solve FILE [options]          solve a program or a model file
        gapless compare FAMILY INPUT|FILE     rank the methods on one problem
        gapless predict MODEL.json INPUT      apply a saved fit to new rows
        gapless list KIND [--json]            methods, functions, operators, families, formats, bundles
        gapless describe NAME                 a plug-in's formula and parameters
        gapless reference                     all functions and operators, as a Markdown page
        gapless plugin new KIND NAME DIR      start a function, a method or a family
        gapless plugin check JAR|FILE.java    test a plug-in against its contract
        gapless shell                         run many commands, with plug-ins that reload
        gapless completion                    print a completion script for bash or zsh

      Each command takes --help, and --plugins DIR to load more plug-ins.
      Exit status: 0 optimal, 1 fault, 2 bad input, 3 infeasible or unbounded, 4 stopped by a limit.""";

  static final List<String> COMMANDS =
      List.of(
          "demo",
          "solve",
          "compare",
          "predict",
          "list",
          "describe",
          "reference",
          "plugin",
          "shell",
          "completion",
          "help");

  private final Host host;
  private final Terminal terminal;
  private final List<Path> folders;
  private final boolean inShell;

  /** A command line on this host and these streams. */
  public Cli(Host host, Terminal terminal) {
    this(host, terminal, List.of(), false);
  }

  private Cli(Host host, Terminal terminal, List<Path> folders, boolean inShell) {
    this.host = host;
    this.terminal = terminal;
    this.folders = folders;
    this.inShell = inShell;
  }

  /** Runs the command and returns its exit status. */
  public int run(List<String> words) {
    try {
      List<String> rest = new ArrayList<>(words);
      List<Path> places = new ArrayList<>(folders);
      takeFolders(rest, places);
      return dispatch(rest, new Session(host, terminal, places, inShell));
    } catch (InputException e) {
      return fail(Exit.BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (InvalidPathException e) {
      return fail(Exit.BAD_INPUT, "\"" + e.getInput() + "\" is no file name: " + e.getReason());
    } catch (StoppedException e) {
      return fail(Exit.STOPPED, "stopped: " + e.status().key());
    } catch (OutOfMemoryError e) {
      long heap = Runtime.getRuntime().maxMemory() >> 20;
      return fail(
          Exit.BAD_INPUT,
          "out of memory: the Java heap holds "
              + heap
              + " MB; use smaller data, or raise the"
              + " limit with JAVA_OPTS=-Xmx"
              + (heap / 256 + 1)
              + "g");
    } catch (RuntimeException | Error e) {
      return fail(Exit.FAULT, fault(e));
    }
  }

  private int dispatch(List<String> words, Session session) {
    if (words.isEmpty()) {
      terminal.note(HELP);
      return Exit.BAD_INPUT;
    }
    List<String> rest = words.subList(1, words.size());
    return switch (words.get(0)) {
      case "solve" -> new SolveCommand(session).run(rest);
      case "compare" -> new CompareCommand(session).run(rest);
      case "demo" -> new DemoCommand(session).run(rest);
      case "predict" -> new PredictCommand(session).run(rest);
      case "list" -> new ListCommand(session).run(rest);
      case "describe" -> new DescribeCommand(session).run(rest);
      case "plugin" -> new PluginCommand(session).run(rest);
      case "reference" -> new ReferenceCommand(session).run(rest);
      case "completion" -> new Completion(session).run(rest);
      case "shell" -> new Shell(session, new Cli(host, terminal, session.places(), true)).run(rest);
      case "help", "--help", "-h" -> {
        if (rest.isEmpty() || rest.get(0).equals("help") || rest.get(0).startsWith("-")) {
          yield print(HELP);
        }
        yield dispatch(Stream.concat(rest.stream(), Stream.of("--help")).toList(), session);
      }
      case "--version", "-V" -> print("gapless " + version());
      default -> throw InputException.unknown("command", words.get(0), COMMANDS);
    };
  }

  static String version() {
    return Objects.requireNonNullElse(
        Cli.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** Moves each {@code --plugins DIR} out of the words: the other options depend on them. */
  private static void takeFolders(List<String> words, List<Path> places) {
    int i = 0;
    while (i < words.size() && !words.get(i).equals("--")) {
      if (words.get(i).startsWith("--plugins=")) {
        places.add(folder(words.remove(i).substring("--plugins=".length())));
      } else if (words.get(i).equals("--plugins")) {
        words.remove(i);
        places.add(folder(i < words.size() ? words.remove(i) : ""));
      } else {
        i++;
      }
    }
  }

  private static Path folder(String name) {
    // An empty name would be the working directory, which no unset variable should load.
    if (name.isEmpty()) {
      throw new InputException("--plugins needs a folder");
    }
    if (!Files.exists(Path.of(name))) {
      throw new InputException("--plugins " + name + ": no such folder");
    }
    return Path.of(name);
  }

  private String fault(Throwable thrown) {
    Throwable root = thrown;
    for (int depth = 0; root.getCause() != null && depth < 20; depth++) {
      root = root.getCause();
    }
    Optional<Path> culprit = host.culprit(root);
    if (culprit.isPresent()) {
      String place = root.getStackTrace().length == 0 ? "" : ", in " + root.getStackTrace()[0];
      return "the plug-in " + culprit.get() + " failed: " + root + place;
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return "internal fault; please report it with this trace:\n"
        + trace.toString().replace("\r", "").stripTrailing();
  }

  private int print(String text) {
    terminal.result(text);
    return Exit.OK;
  }

  private int fail(int status, String message) {
    terminal.note("gapless: " + message);
    return status;
  }
}
