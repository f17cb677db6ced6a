package dev.gapless.impl.space;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Work for the parts that hold a spread term. It names their vectors by number, and carries copies
 * of the driver's, so it can be carried out again at any later time.
 */
interface Command extends Serializable {
  /** Carries it out on one part, and adds what the driver waits for to the answers. */
  void run(Resident resident, List<double[]> answers);

  /** About how much of the driver's heap it takes. */
  default long bytes() {
    return 100;
  }

  /** The place of the term in a layout, and its weight there. */
  record Binding(int index, int[] variables, int[] firstColumns, double weight)
      implements Serializable {
    static Binding of(TermBlock term) {
      List<Coupling> couplings = term.couplings();
      return new Binding(
          term.index(),
          couplings.stream().mapToInt(Coupling::variable).toArray(),
          couplings.stream().mapToInt(Coupling::firstColumn).toArray(),
          term.weight(0));
    }

    boolean hasPlaceOf(Binding other) {
      return index == other.index
          && Arrays.equals(variables, other.variables)
          && Arrays.equals(firstColumns, other.firstColumns);
    }
  }

  /**
   * One {@link Instruction}.
   *
   * @param vectors out, x, y and z; or those of a task
   * @param primal the operand of a product; for a scatter, one entry for each wanted variable
   */
  record Step(
      Instruction.Op op,
      int[] vectors,
      double a,
      double b,
      double c,
      boolean weighted,
      double[][] primal,
      @Nullable TileTask task,
      int width)
      implements Serializable {}

  /** One pass. It answers with the sums of each task, and then the adjoints of a last scatter. */
  record Tape(Binding binding, List<Step> steps) implements Command {
    @Override
    public void run(Resident resident, List<double[]> answers) {
      resident.pass(binding, steps, answers);
    }

    @Override
    public long bytes() {
      return steps.stream()
          .mapToLong(step -> 150 + 8 * Arrays.stream(step.primal).mapToLong(x -> x.length).sum())
          .sum();
    }
  }

  /** A query, which is the one answer. */
  record Query(Binding binding, RowsQuery query, int[] vectors) implements Command {
    @Override
    public void run(Resident resident, List<double[]> answers) {
      answers.add(
          query.run(
              resident.block(binding),
              Arrays.stream(vectors).mapToObj(resident::vector).toArray(double[][]::new)));
    }
  }

  /** Sets entries of a vector, from each part's own pairs of index and value. */
  record Assign(int vector, double[][] pairs) implements Command {
    @Override
    public void run(Resident resident, List<double[]> answers) {
      Loops.assign(resident.vector(vector), pairs[resident.part()]);
    }

    @Override
    public long bytes() {
      return 8 * Arrays.stream(pairs).mapToLong(piece -> piece.length).sum();
    }
  }

  /** Lets go of vectors. */
  record Release(int[] vectors) implements Command {
    @Override
    public void run(Resident resident, List<double[]> answers) {
      Arrays.stream(vectors).forEach(resident::release);
    }
  }
}
