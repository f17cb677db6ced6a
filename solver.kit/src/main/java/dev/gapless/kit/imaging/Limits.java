package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.problem.Variable;
import java.util.Arrays;

/** The range that every pixel must stay in; an end may be infinite. */
public record Limits(double lower, double upper) {
  /** The option for the lower end. */
  public static final Parameter LOWER =
      Parameter.number("lower", "the least value of a pixel").optional();

  /** The option for the upper end. */
  public static final Parameter UPPER =
      Parameter.number("upper", "the greatest value of a pixel").optional();

  /** Checks that the range is not empty. */
  public Limits {
    if (!(lower <= upper)) {
      throw new InputException(
          "no pixel can be at least "
              + Pictures.number(lower)
              + " and at most "
              + Pictures.number(upper));
    }
  }

  /** The range that the options give. */
  public static Limits of(Arguments arguments) {
    return new Limits(
        arguments.has("lower") ? arguments.number("lower") : Double.NEGATIVE_INFINITY,
        arguments.has("upper") ? arguments.number("upper") : Double.POSITIVE_INFINITY);
  }

  /** Whether it allows every value. */
  public boolean isOpen() {
    return Double.isInfinite(lower) && Double.isInfinite(upper);
  }

  /** The nearest value within the range. */
  public double clip(double value) {
    return value < lower ? lower : value > upper ? upper : value;
  }

  /** The part of this range that is nearest to these values. */
  public Limits around(double[] values) {
    return new Limits(
        clip(Arrays.stream(values).min().orElseThrow()),
        clip(Arrays.stream(values).max().orElseThrow()));
  }

  /** The variable, kept within the range. */
  public Variable restrict(Variable image, Context context) {
    return isOpen()
        ? image
        : image.withFunction(
            context.function(
                Call.of("box").with("lower", lower).with("upper", upper), image.shape()));
  }

  /** The constraint as the end of a formula; empty if there is none. */
  public String formula() {
    return isOpen()
        ? ""
        : ", with "
            + (Double.isFinite(lower) ? Pictures.number(lower) + " <= " : "")
            + "u"
            + (Double.isFinite(upper) ? " <= " + Pictures.number(upper) : "");
  }
}
