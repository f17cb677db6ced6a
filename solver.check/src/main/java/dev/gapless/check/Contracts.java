package dev.gapless.check;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Run;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.Solver;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Tests plug-ins against their contracts, on seeded points: every run gives the same verdict. */
public final class Contracts {
  /** The kinds of plug-in that have a suite. */
  public static final List<Kind> KINDS = List.of(Kind.FUNCTION, Kind.OPERATOR, Kind.METHOD);

  /** The shapes on which a plug-in without samples is tried. */
  private static final List<Shape> SHAPES =
      List.of(Shape.of(7), Shape.of(1), Shape.of(3, 3), Shape.of(3, 5), Shape.of(1, 1));

  private Contracts() {}

  /**
   * Tests one of a solver's plug-ins: a function or an operator on each of its samples, and a
   * method on small problems whose optimum is known.
   *
   * @throws InputException if there is no such plug-in, or its kind is not among {@link #KINDS}
   */
  public static Verdict check(Solver solver, Kind kind, String name) {
    Log log = new Log();
    try (Run run = solver.open(solver.defaults())) {
      switch (kind) {
        case FUNCTION -> {
          FunctionFactory factory = run.catalog().get(FunctionFactory.class, name);
          forSamples(
              log,
              factory::samples,
              factory::parameters,
              (shape, arguments) -> {
                ConvexFunction function = factory.create(shape, arguments, run);
                return () -> FunctionSuite.run(function, shape, log);
              });
        }
        case OPERATOR -> {
          OperatorFactory factory = run.catalog().get(OperatorFactory.class, name);
          forSamples(
              log,
              factory::samples,
              factory::parameters,
              (shape, arguments) -> {
                Operator operator = factory.create(shape, arguments, run);
                return () -> new OperatorSuite(operator, log).run();
              });
        }
        case METHOD -> new MethodSuite(name, run, log).run();
        default ->
            throw new InputException(
                "there is no contract suite for a plug-in of the kind "
                    + kind.name().toLowerCase(Locale.ROOT));
      }
    }
    return log.verdict();
  }

  /** Tests one function, such as a result of the {@link Calculus}, on arguments of this shape. */
  public static Verdict check(ConvexFunction function, Shape shape) {
    Log log = new Log();
    log.attempt(() -> FunctionSuite.run(function, shape, log));
    return log.verdict();
  }

  /** Tests one operator. */
  public static Verdict check(Operator operator) {
    Log log = new Log();
    log.attempt(() -> new OperatorSuite(operator, log).run());
    return log.verdict();
  }

  /**
   * Runs the suite that {@code create} returns for each sample. Only a sample that the plug-in did
   * not name may be refused.
   */
  private static void forSamples(
      Log log,
      Supplier<List<Sample>> declared,
      Supplier<List<Parameter>> parameters,
      BiFunction<Shape, Arguments, Runnable> create) {
    log.attempt(
        () -> {
          List<Sample> own = declared.get();
          List<Sample> samples =
              own.isEmpty()
                  ? SHAPES.stream().map(shape -> new Sample(shape, Map.of())).toList()
                  : own;
          List<String> refusals = new ArrayList<>();
          for (Sample sample : samples) {
            log.setCase(
                "shape "
                    + sample.shape()
                    + (sample.arguments().isEmpty()
                        ? ""
                        : " " + new Call("with ", sample.arguments())));
            log.attempt(
                () -> {
                  try {
                    create
                        .apply(sample.shape(), Arguments.bind(parameters.get(), sample.arguments()))
                        .run();
                  } catch (InputException e) {
                    refusals.add(String.valueOf(e.getMessage()));
                    log.expect(
                        own.isEmpty(),
                        "it refuses its own sample",
                        () -> String.valueOf(e.getMessage()));
                  }
                });
          }
          log.setCase("");
          log.expect(
              !own.isEmpty() || refusals.size() < samples.size(),
              "it cannot be tested",
              () -> refusals.get(0) + "; return shapes and arguments that it takes from samples()");
        });
  }
}
