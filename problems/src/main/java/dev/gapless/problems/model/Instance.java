package dev.gapless.problems.model;

import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.model.Constraint;
import dev.gapless.api.model.Expression;
import dev.gapless.api.model.Model;
import dev.gapless.api.model.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A model file as a {@link Model} in one run. */
final class Instance {
  private final ModelFile file;
  private final Model model;
  private final Map<String, Expression> variables = new LinkedHashMap<>();
  private final Map<String, Constraint> constraints = new LinkedHashMap<>();

  Instance(ModelFile file, Run run) {
    this.file = file;
    model = new Model(run);
    Evaluator evaluator = new Evaluator(model, run);
    for (ModelFile.Named<Object> item : file.data()) {
      evaluator.define(
          item.name().value(),
          item.value() instanceof Formula formula
              ? formula.evaluate(evaluator::expression)
              : at(
                  item.name(),
                  () ->
                      item.value() instanceof Matrix matrix
                          ? model.constant(matrix)
                          : model.constant((Tensor) item.value())));
    }
    for (ModelFile.Named<List<Formula>> item : file.variables()) {
      String name = item.name().value();
      int[] sizes =
          item.value().stream()
              .mapToInt(size -> size.evaluate(tree -> evaluator.integer(tree, "a size")))
              .toArray();
      variables.put(name, at(item.name(), () -> model.variable(name, sizes)));
    }
    variables.forEach(evaluator::define);
    file.definitions()
        .forEach(
            item ->
                evaluator.define(
                    item.name().value(), item.value().evaluate(evaluator::expression)));
    file.objective()
        .ifPresent(formula -> formula.evaluate(tree -> aim(evaluator.expression(tree))));
    for (ModelFile.Named<Formula> item : file.constraints()) {
      String name = item.name().value();
      constraints.put(
          constraints.containsKey(name)
              ? name + " (constraint " + (constraints.size() + 1) + ")"
              : name,
          model.subjectTo(item.value().evaluate(evaluator::constraint)));
    }
  }

  private Expression aim(Expression objective) {
    if (file.maximizes()) {
      model.maximize(objective);
    } else {
      model.minimize(objective);
    }
    return objective;
  }

  private <T> T at(Node node, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw e.at(file.document().place(node.start()));
    }
  }

  Outcome solve() {
    Solution solution = model.solve();
    Map<String, Tensor> values = new LinkedHashMap<>();
    Map<String, Tensor> direction = new LinkedHashMap<>();
    variables.forEach(
        (name, variable) -> {
          values.put(name, new Tensor(variable.shape(), solution.value(variable)));
          solution
              .result()
              .ray()
              .filter(ray -> solution.status() == Status.UNBOUNDED)
              .ifPresent(ray -> direction.put(name, new Tensor(variable.shape(), ray.value(name))));
        });
    Map<String, Tensor> multipliers = new LinkedHashMap<>();
    constraints.forEach(
        (name, constraint) ->
            multipliers.put(
                name,
                new Tensor(
                    constraint.shape(),
                    Arrays.stream(solution.multipliers(constraint)).map(y -> y + 0.0).toArray())));
    return new Answer(solution.result(), values, multipliers, direction)
        .outcome()
        .withFormula(formula());
  }

  private String formula() {
    List<String> lines = new ArrayList<>();
    lines.add(
        file.objective()
            .map(formula -> (file.maximizes() ? "maximize " : "minimize ") + shown(formula))
            .orElse("find a point"));
    int most = 10;
    file.constraints().stream()
        .limit(most)
        .forEach(item -> lines.add("subject to " + shown(item.value())));
    if (constraints.size() > most) {
      lines.add("and " + (constraints.size() - most) + " more constraints");
    }
    return String.join("\n", lines);
  }

  private static String shown(Formula formula) {
    String text = formula.text();
    return text.length() <= 200 ? text : Formula.brief(text);
  }
}
