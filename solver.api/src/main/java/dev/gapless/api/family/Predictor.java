package dev.gapless.api.family;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Source;
import dev.gapless.api.report.Exhibit;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A saved fit, which {@link Family#restore} makes. */
@ConsumerType
public interface Predictor {
  /** The options of a prediction, such as those of the table reader. */
  List<Parameter> parameters();

  /** One row of predictions for each row of the input. */
  Exhibit.Listing predict(Source input, Arguments arguments, Context context);
}
