package dev.gapless.problems.model;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** The text of a model file, in which places are counted in characters. */
record Document(String name, String text) {
  /** What a character of YAML may cost once it is parsed. */
  private static final int CHARACTER_BYTES = 100;

  static Document read(Source source) {
    int most = (int) Math.min(1 << 28, Runtime.getRuntime().maxMemory() / CHARACTER_BYTES);
    try (InputStream in = source.open()) {
      byte[] bytes = in.readNBytes(most + 1);
      if (bytes.length > most) {
        throw new InputException(
            source
                + ": a model file may have "
                + most / 1000
                + " kB with this Java heap; move its data to CSV files");
      }
      boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
      String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
      return new Document(
          source.name(), text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n'));
    } catch (IOException e) {
      throw new InputException(source + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * The file, the line and the column of a place that is counted in code points, as the YAML parser
   * counts.
   */
  String place(int index) {
    int at = offset(index);
    long line = 1 + text.substring(0, at).chars().filter(c -> c == '\n').count();
    return name
        + " line "
        + line
        + ", column "
        + (1 + text.codePointCount(text.lastIndexOf('\n', at - 1) + 1, at));
  }

  private int offset(int index) {
    return text.offsetByCodePoints(0, Math.min(index, text.codePointCount(0, text.length())));
  }

  /**
   * The place of a character of a scalar's value, whose quotes and line breaks the parser has
   * removed.
   */
  String place(Node.Scalar scalar, int character) {
    int at = offset(scalar.start());
    if (text.startsWith("|", at) || text.startsWith(">", at)) {
      at = Math.max(at, text.indexOf('\n', at));
    } else if (text.startsWith("\"", at) || text.startsWith("'", at)) {
      at++;
    }
    String value = scalar.value().stripTrailing();
    for (int k = 0; k <= character && k < value.length(); k++) {
      int found = Character.isWhitespace(value.charAt(k)) ? -1 : text.indexOf(value.charAt(k), at);
      if (found >= 0) {
        at = k == character ? found : found + 1;
      }
    }
    return place(text.codePointCount(0, at));
  }

  InputException fault(Node node, String cause) {
    return new InputException(cause).at(place(node.start()));
  }
}
