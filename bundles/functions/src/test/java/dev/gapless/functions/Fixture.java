package dev.gapless.functions;

import dev.gapless.api.Call;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.Arrays;

/** Makes functions from the text of their calls. */
final class Fixture implements AutoCloseable {
  private final Engine engine = new Engine(new ClassPathCatalog(), 1);
  private final Run run = engine.open(Settings.defaults());

  Run run() {
    return run;
  }

  ConvexFunction function(String call, int... shape) {
    return run.function(Call.parse(call), Shape.of(shape));
  }

  /** The entries of {@code 1 2 / 3 4}, a vector or a matrix by rows. */
  static Tensor array(String text) {
    double[] values =
        Arrays.stream(text.replace('/', ' ').strip().split(" +"))
            .mapToDouble(Double::parseDouble)
            .toArray();
    int rows = text.split("/").length;
    return new Tensor(
        rows == 1 ? Shape.of(values.length) : Shape.of(rows, values.length / rows), values);
  }

  @Override
  public void close() {
    run.close();
    engine.close();
  }
}
