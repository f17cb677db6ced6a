package dev.gapless.launcher.cli;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.check.Contracts;
import dev.gapless.check.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code gapless plugin check}: the contract suites, on the plug-ins of one file. */
final class CheckCommand {
  private final Session session;

  CheckCommand(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    Syntax syntax =
        new Syntax(
            "plugin check JAR|FILE.java",
            """
    Tests a plug-in's functions, operators and methods against their contracts, and shows each
    failure with its numbers. Installed plug-ins are left out; name any that it needs with --plugins.
    Exit status: 0 passed, 1 failed, 2 could not be loaded.""");
    if (syntax.helps(words, session.terminal())) {
      return Exit.OK;
    }
    List<Catalog.Entry> plugins = load(syntax.parse(words, 1).operand(0));
    boolean passed = true;
    for (Catalog.Entry entry : plugins) {
      if (Contracts.KINDS.contains(entry.kind())) {
        Verdict verdict = Contracts.check(session.host().solver(), entry.kind(), entry.name());
        session.terminal().result(title(entry) + ": " + text(verdict));
        passed &= verdict.passed();
      } else {
        session.terminal().result(title(entry) + ": loads; this kind has no contract suite");
      }
    }
    return passed ? Exit.OK : Exit.FAULT;
  }

  /** The file's plug-ins, each of which is sure to be the one that its name finds. */
  private List<Catalog.Entry> load(String name) {
    Path file = Path.of(name).toAbsolutePath().normalize();
    if (!Files.isRegularFile(file)) {
      throw new InputException(name + (Files.exists(file) ? ": not a file" : ": no such file"));
    }
    if (!name.endsWith(".jar") && !name.endsWith(".java")) {
      throw new InputException(name + ": a plug-in is a .jar or a .java file");
    }
    Host host = session.host();
    host.loadOnly(
        Stream.concat(Stream.of(file), session.places().stream()).toList(),
        notice -> {
          if (!notice.startsWith(file.toString())) {
            session.terminal().warn(notice);
          }
        });
    List<Host.Part> parts = host.parts();
    Host.Part own =
        parts.stream()
            .filter(part -> part.file().equals(Optional.of(file)))
            .findFirst()
            .orElseThrow(() -> new InputException(name + ": cannot be read"));
    if (own.fault().isPresent()) {
      throw new InputException(name + " is not loaded: " + own.fault().get());
    }
    if (own.plugins().isEmpty()) {
      throw new InputException(
          name + " holds no plug-in; a plug-in class has @Component and @Plugin");
    }
    for (Catalog.Entry entry : own.plugins()) {
      String winner =
          host.solver().catalog().list(entry.kind()).stream()
              .filter(other -> other.name().equals(entry.name()))
              .map(Catalog.Entry::bundle)
              .findFirst()
              .orElse(entry.bundle());
      // Two versions of a bundle have one name, so the catalogue cannot tell them apart.
      String rival =
          parts.stream()
              .filter(part -> part != own && part.plugins().contains(entry))
              .flatMap(part -> part.file().stream())
              .map(Path::toString)
              .findFirst()
              .orElse(winner);
      if (!rival.equals(entry.bundle())) {
        throw new InputException(
            name
                + ": its "
                + title(entry)
                + " cannot be tested beside that of "
                + rival
                + "; rename it"
                + (rival.equals(winner)
                    ? ", or give it a higher ranking in @Plugin"
                    : ", or leave that folder out"));
      }
    }
    return own.plugins();
  }

  private static String title(Catalog.Entry entry) {
    return entry.kind().name().toLowerCase(Locale.ROOT) + " " + entry.name();
  }

  private static String text(Verdict verdict) {
    StringBuilder text =
        new StringBuilder(
            verdict.passed()
                ? String.format(Locale.ROOT, "passed %,d checks", verdict.checks())
                : "FAILED");
    verdict
        .findings()
        .forEach(
            finding ->
                text.append("\n  ")
                    .append(finding.rule())
                    .append("\n      ")
                    .append(finding.evidence()));
    verdict.notes().forEach(note -> text.append("\n  note: ").append(note));
    return text.toString();
  }
}
