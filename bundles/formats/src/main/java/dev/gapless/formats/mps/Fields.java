package dev.gapless.formats.mps;

import dev.gapless.kit.program.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.NullMarked;

/** Splits a line into its fields, leaving out those that are blank. */
@NullMarked
final class Fields {
  /** Where each field of the fixed form begins, and where it ends. */
  private static final int[] EDGES = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

  private Fields() {}

  static List<String> free(String line) {
    List<String> fields = new ArrayList<>(6);
    int from = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || line.charAt(at) <= ' ') {
        if (at > from) {
          fields.add(line.substring(from, at));
        }
        from = at + 1;
      }
    }
    return fields;
  }

  static List<String> fixed(String line, Lines lines) {
    List<String> fields = new ArrayList<>(6);
    for (int k = 0; k < EDGES.length; k += 2) {
      String field = part(line, EDGES[k], EDGES[k + 1]);
      if ((k == 4 || k == 8) && field.startsWith("$")) {
        break;
      }
      // Columns 73 to 80 of a card hold its sequence number.
      String after = part(line, EDGES[k + 1], k + 2 < EDGES.length ? EDGES[k + 2] : 72);
      if (!after.isEmpty()) {
        throw lines.fault(
            Lines.quote(after)
                + " lies between the fields of the fixed form, which names with spaces need");
      }
      if (!field.isEmpty()) {
        fields.add(field);
      }
    }
    return fields;
  }

  private static String part(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
  }

  /** The fields before a trailing comment, which may begin at this field or a later one. */
  static List<String> uncommented(List<String> fields, int from, Predicate<String> isName) {
    for (int k = from; k < fields.size(); k++) {
      char first = fields.get(k).charAt(0);
      if ((first == '$' || first == '*') && !isName.test(fields.get(k))) {
        return fields.subList(0, k);
      }
    }
    return fields;
  }
}
