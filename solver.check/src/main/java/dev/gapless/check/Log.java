package dev.gapless.check;

import dev.gapless.api.StoppedException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Counts comparisons, and keeps the first breach of each rule. */
final class Log {
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private String current = "";
  private long checks;

  /** Names the case that the following findings belong to. */
  void setCase(String name) {
    current = name;
  }

  /** Records a breach unless the condition holds, and returns the condition. */
  boolean expect(boolean holds, String rule, Supplier<String> evidence) {
    checks++;
    if (!holds && !findings.containsKey(rule)) {
      findings.put(
          rule, new Finding(rule, (current.isEmpty() ? "" : current + ": ") + evidence.get()));
    }
    return holds;
  }

  /** The same, with evidence in which each {@code %s} shows a number, an array or text. */
  boolean expect(boolean holds, String rule, String evidence, Object... values) {
    return expect(
        holds,
        rule,
        () -> String.format(Locale.ROOT, evidence, Arrays.stream(values).map(Log::show).toArray()));
  }

  void note(String note) {
    notes.add(note);
  }

  /** Runs a plug-in's code; whatever it throws is a finding. */
  void attempt(Runnable work) {
    try {
      work.run();
    } catch (StoppedException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      expect(
          false,
          "it throws",
          () ->
              e
                  + Arrays.stream(e.getStackTrace())
                      .filter(frame -> frame.getModuleName() == null)
                      .findFirst()
                      .map(frame -> " at " + frame)
                      .orElse(""));
    }
  }

  Verdict verdict() {
    return new Verdict(checks, List.copyOf(findings.values()), List.copyOf(notes));
  }

  private static String show(Object value) {
    if (value instanceof double[] array) {
      return Arrays.stream(array)
          .limit(9)
          .mapToObj(Log::show)
          .collect(Collectors.joining(", ", "[", array.length > 9 ? ", ...]" : "]"));
    }
    if (value instanceof Double number) {
      return String.format(Locale.ROOT, "%.7g", number + 0.0)
          .replaceFirst("(\\.\\d*?)0+(e|$)", "$1$2")
          .replaceFirst("\\.(e|$)", "$1");
    }
    return value.toString();
  }
}
