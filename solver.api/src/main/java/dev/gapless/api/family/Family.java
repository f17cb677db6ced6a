package dev.gapless.api.family;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A kind of problem that users solve by name. Its parameters become its options and help. Its
 * {@link Plugin#tags} are the file extensions, if any, that it solves without being named.
 */
@ConsumerType
public interface Family {
  /** The options. */
  List<Parameter> parameters();

  /** What is minimised, in plain text, and what the options mean in it. */
  String formula();

  /** The tolerance for a user who gives none. */
  default double tolerance() {
    return 1e-6;
  }

  /** The file extensions that the answer can be written as; checked before the solve. */
  List<String> outputs();

  /**
   * Reads and checks the input, and no more: whatever follows counts as the time of the solve.
   *
   * @throws InputException with the place and the cause, if the input does not suit
   */
  Task read(Source input, Arguments arguments, Context context);

  /**
   * The fit that this family wrote as JSON, ready to predict. Its key {@code family} names the
   * family.
   *
   * @throws InputException if the content is not such a fit, or is of a newer format
   */
  default Predictor restore(Map<String, ?> saved) {
    throw new InputException("this family saves no fit to predict with");
  }

  /**
   * A small problem of the same kind on made-up data. A fresh JVM solves it on a spare processor
   * while it reads a large input, so that the real solve begins on compiled code.
   *
   * @param arguments those of the real solve
   */
  default Optional<Task> rehearsal(Arguments arguments) {
    return Optional.empty();
  }
}
