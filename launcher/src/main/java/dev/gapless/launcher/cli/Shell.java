package dev.gapless.launcher.cli;

import dev.gapless.api.InputException;
import dev.gapless.api.Solver;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser;
import org.jline.reader.SyntaxError;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.TerminalBuilder;

/**
 * {@code gapless shell}: many commands in one JVM. Plug-ins are reloaded before each command, and
 * at a prompt also while it waits, but never during a command.
 */
final class Shell {
  private static final long WATCH_MILLIS = 500;

  private final Session session;
  private final Cli cli;
  private final DefaultParser parser = new DefaultParser().eofOnUnclosedQuote(true);
  private int status = Exit.OK;
  private boolean ended;

  Shell(Session session, Cli cli) {
    this.session = session;
    this.cli = cli;
    if (File.separatorChar == '\\') {
      parser.setEscapeChars((char[]) null);
    }
  }

  int run(List<String> words) {
    Syntax syntax =
        new Syntax(
            "shell",
            "Runs the commands that are typed or piped in, without the word gapless, until exit.\n"
                + "A plug-in that is added, replaced or removed takes effect in the next command.");
    if (syntax.helps(words, session.terminal())) {
      return Exit.OK;
    }
    syntax.parse(words, 0);
    if (session.inShell()) {
      throw new InputException("this is the shell already");
    }
    Solver unused = session.solver();
    try {
      if (session.terminal().typed()) {
        prompt();
        return Exit.OK;
      }
      BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(session.terminal().in(), StandardCharsets.UTF_8));
      for (String line; !ended && (line = lines.readLine()) != null; ) {
        execute(line);
      }
      return status;
    } catch (IOException e) {
      throw new InputException("standard input cannot be read: " + e.getMessage(), e);
    }
  }

  private void prompt() throws IOException {
    ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
    try (org.jline.terminal.Terminal console =
        TerminalBuilder.builder().system(true).dumb(true).build()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(console)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .completer(
                  (r, line, candidates) ->
                      complete(line.words().subList(0, line.wordIndex()), line.word(), candidates))
              .build();
      session.terminal().note("Type help for the commands, and exit or Ctrl-D to leave.");
      Future<?> unused =
          watcher.scheduleWithFixedDelay(
              () -> reload(reader), WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
      while (!ended) {
        try {
          execute(reader.readLine("gapless> "));
        } catch (UserInterruptException e) {
          // Ctrl-C at the prompt drops the line.
        } catch (EndOfFileException e) {
          ended = true;
        }
      }
    } finally {
      watcher.shutdown();
    }
  }

  private synchronized void reload(LineReader reader) {
    if (!ended) {
      session
          .host()
          .load(
              session.places(), notice -> reader.printAbove(Terminal.inert("warning: " + notice)));
    }
  }

  private synchronized void complete(List<String> before, String word, List<Candidate> candidates) {
    for (String choice : new Completion(session).choices(before, word)) {
      candidates.add(new Candidate(choice, choice, null, null, null, null, !choice.endsWith("/")));
    }
  }

  private synchronized void execute(String line) {
    String text = line.strip();
    if (text.isEmpty() || text.startsWith("#")) {
      return;
    }
    List<String> words;
    try {
      words = parser.parse(text, text.length(), Parser.ParseContext.ACCEPT_LINE).words();
    } catch (SyntaxError e) {
      session.terminal().note("gapless: a quote is not closed in: " + text);
      status = Exit.BAD_INPUT;
      return;
    }
    if (words.equals(List.of("exit")) || words.equals(List.of("quit"))) {
      ended = true;
    } else {
      status = cli.run(words.get(0).equals("gapless") ? words.subList(1, words.size()) : words);
    }
  }
}
