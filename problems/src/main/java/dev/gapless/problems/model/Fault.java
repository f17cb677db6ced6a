package dev.gapless.problems.model;

import dev.gapless.api.InputException;
import java.util.function.Supplier;

/** What is wrong at one character of a formula. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int character;

  Fault(int character, String cause) {
    super(cause, null, false, false);
    this.character = character;
  }

  /** Does work, and blames this character for any bad input that has no place yet. */
  static <T> T at(int character, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new Fault(character, String.valueOf(e.getMessage()));
    }
  }

  InputException in(Document document, Node.Scalar formula) {
    return new InputException(String.valueOf(getMessage())).at(document.place(formula, character));
  }
}
