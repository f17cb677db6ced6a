package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Term;
import dev.gapless.impl.space.Instruction.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One part's piece of a spread term, with its vectors. It runs the same {@link Pass} as any block.
 */
final class Resident {
  private final int part;
  private final Term term;
  private final Context context;
  private final Space space = new Space(List.of());
  private final Map<Integer, double[]> vectors = new HashMap<>();
  private @Nullable Bound bound;

  private record Bound(Command.Binding binding, TermBlock block, Pass pass) {}

  Resident(int part, Term term, Context context) {
    this.part = part;
    this.term = term;
    this.context = context;
  }

  int part() {
    return part;
  }

  /** A vector, which holds zeros when it is first named. */
  double[] vector(int number) {
    return vectors.computeIfAbsent(number, unseen -> new double[term.shape().size()]);
  }

  void release(int number) {
    vectors.remove(number);
  }

  TermBlock block(Command.Binding binding) {
    return bind(binding).block;
  }

  private Bound bind(Command.Binding binding) {
    if (bound == null || !bound.binding.hasPlaceOf(binding)) {
      List<Coupling> couplings = new ArrayList<>();
      for (Link link : term.links()) {
        int k = couplings.size();
        couplings.add(
            new Coupling(link, binding.index(), binding.variables()[k], binding.firstColumns()[k]));
      }
      TermBlock block = new TermBlock(binding.index(), term, couplings, context);
      bound = new Bound(binding, block, new Pass(block));
    }
    bound.block.setWeight(binding.weight());
    return bound;
  }

  void pass(Command.Binding binding, List<Command.Step> steps, List<double[]> answers) {
    Bound own = bind(binding);
    Instruction[] tape =
        steps.stream().map(step -> instruction(step, binding.index())).toArray(Instruction[]::new);
    own.pass.run(tape, tape.length);
    for (Instruction instruction : tape) {
      if (instruction.sums != null) {
        answers.add(instruction.sums.byBlock[binding.index()]);
      }
    }
    Instruction last = tape[tape.length - 1];
    for (Coupling coupling : own.block.couplings()) {
      if (last.op == Op.SCATTER && last.x.has(coupling.variable())) {
        answers.add(adjoint(coupling, last.out.part(binding.index())));
      }
    }
    // The pass keeps its instructions, which must not keep released vectors.
    BlockVector none = new BlockVector(space, new double[0][]);
    Arrays.stream(tape).forEach(instruction -> instruction.release(none));
  }

  private static double[] adjoint(Coupling coupling, double[] y) {
    double[] sum = new double[coupling.operator().input().size()];
    if (coupling.scatters) {
      for (double[] partial : coupling.partials) {
        Loops.pair(sum, 1, sum, 1, partial, 0, sum.length);
      }
    } else {
      coupling.operator().adjoint(y, sum);
    }
    return sum;
  }

  private Instruction instruction(Command.Step step, int index) {
    BlockVector[] named = new BlockVector[step.vectors().length];
    for (int v = 0; v < named.length; v++) {
      double[][] parts = new double[index + 1][0];
      parts[index] =
          step.vectors()[v] == Site.NONE ? BlockVector.ABSENT : vector(step.vectors()[v]);
      named[v] = new BlockVector(space, parts);
    }
    Instruction instruction = new Instruction(named[0]);
    instruction.op = step.op();
    instruction.a = step.a();
    instruction.b = step.b();
    instruction.c = step.c();
    instruction.weighted = step.weighted();
    if (step.task() != null) {
      instruction.sums = new Sums(step.task(), step.width(), named);
    } else if (named.length == 1) {
      instruction.x = new BlockVector(space, step.primal());
    } else {
      instruction.x = named[1];
      instruction.y = named[2];
      instruction.z = named[3];
    }
    return instruction;
  }
}
