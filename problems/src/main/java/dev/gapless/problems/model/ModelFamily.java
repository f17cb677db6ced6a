package dev.gapless.problems.model;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Task;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** The problem that a model file states. */
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "model",
    summary = "your own formula and constraints, from a model file",
    tags = {"yaml", "yml"})
public final class ModelFamily implements Family {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(
                Parameter.Type.TEXTS,
                "data",
                "numbers in place of the file's own, as in lambda=0.1")
            .optional());
  }

  @Override
  public String formula() {
    return """
        What the file says, as in

          data:
            A: {file: table.csv, drop: [y]}
            b: {file: table.csv, column: y}
          variables:
            x: 3
          minimize: l1_norm(A * x - b) + 0.5 * l2_norm(x)
          subject_to:
            - sum(x) == 1
            - x >= 0

        Every name of gapless list functions and gapless list operators can stand in a formula.""";
  }

  @Override
  public List<String> outputs() {
    return List.of("json", "csv");
  }

  @Override
  public Task read(Source input, Arguments arguments, Context context) {
    ModelFile file = ModelFile.read(input, arguments.texts("data"), context);
    return run -> new Instance(file, run).solve();
  }
}
