package dev.gapless.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** A fault in what the user gave. Its message says where, what is wrong, and what to do. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A fault with a message that is fit to show as it is. */
  public InputException(String message) {
    super(message);
  }

  /** A fault that a library reported. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with a place such as {@code model.yaml line 3} before its message. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }

  /** A name that is not among the known ones; the message offers the nearest. */
  public static InputException unknown(String what, String name, Collection<String> known) {
    String message = "unknown " + what + " \"" + name + "\"";
    String typed = name.toLowerCase(Locale.ROOT);
    return new InputException(
        known.stream()
            .min(Comparator.comparingInt(k -> distance(typed, k.toLowerCase(Locale.ROOT))))
            .map(nearest -> message + "; did you mean \"" + nearest + "\"?")
            .orElse(message + "; there are none"));
  }

  /** Twice the edit distance, except that a name which only continues the typed one is near. */
  private static int distance(String typed, String known) {
    int[] row = IntStream.rangeClosed(0, known.length()).toArray();
    for (int i = 1; i <= Math.min(typed.length(), 200); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (typed.charAt(i - 1) == known.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    int edits = 2 * row[known.length()];
    return typed.length() > 1 && known.startsWith(typed) ? Math.min(edits, 3) : edits;
  }
}
