package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.Run;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small planted regressions, tall and wide, that take the paths of a large one. */
record Rehearsal(RegressionFamily family, Arguments real) implements Task {
  private static final int[][] SIZES = {{300, 40}, {70, 200}, {6000, 20}, {700, 210}};

  @Override
  public Outcome solve(Run run) {
    Outcome outcome = solve(SIZES[0], run);
    for (int k = 1; k < SIZES.length; k++) {
      run.checkStop();
      outcome = solve(SIZES[k], run);
    }
    return outcome;
  }

  private Outcome solve(int[] size, Run run) {
    Map<String, Object> options = new HashMap<>(real.asMap());
    options
        .keySet()
        .retainAll(
            Stream.concat(
                    Stream.of("intercept", "standardize"),
                    family.lossParameters().stream().map(Parameter::name))
                .toList());
    if (!family.isConstraint()) {
      options.put("lambda", Math.sqrt(size[0]) / 8);
    }
    Arguments arguments = Arguments.bind(family.parameters(), options);
    boolean numbers = family.loss(arguments, () -> 1).response() == Loss.Response.NUMBER;
    int width = size[1] + 1;
    SplittableRandom random = new SplittableRandom(1);
    double[] cells = new double[size[0] * width];
    for (int at = 0; at < cells.length; at += width) {
      double target = random.nextDouble(-0.3, 0.3);
      for (int j = 0; j < size[1]; j++) {
        cells[at + j] = random.nextDouble(-1, 1);
        target += j % 8 == 0 ? cells[at + j] : 0;
      }
      cells[at + size[1]] = numbers ? target : target > 0 ? 1 : 0;
    }
    Table table =
        Table.of(
            IntStream.range(0, width).mapToObj(Integer::toString).toList(),
            Matrix.dense(size[0], width, cells));
    return family.read(Source.of("rehearsal", table), arguments, run).solve(run);
  }
}
