package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Spread;
import dev.gapless.impl.space.Instruction.Op;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The driver's end of a spread term. A vector over its rows is here a <em>handle</em>: an array of
 * one entry, the vector's number. Commands wait until one of their answers is needed, and then go
 * out together as one round. The rounds are logged, and a part that has lost its state is sent the
 * log, from which it makes the very same bits again.
 */
final class Site {
  /** The number of a vector that lacks the term's block. */
  static final int NONE = -1;

  /** How many points keep their multipliers; an older one starts a solve from zeros. */
  private static final int POINTS = 4;

  /** How often one round may find a part without its state. */
  private static final int REPLAYS = 20;

  private final UUID id = UUID.randomUUID();
  private final String name;
  private final Spread spread;
  private final Context context;
  private final List<List<Command>> log = new ArrayList<>();
  private final List<Command> waiting = new ArrayList<>();

  /** For each answer to the waiting commands, who takes it from all parts. */
  private final List<Consumer<List<double[]>>> takers = new ArrayList<>();

  private final Map<Integer, WeakReference<double[]>> live = new TreeMap<>();
  private final List<Export> exports = new ArrayList<>();
  private int next;
  private double logBytes;

  /** The empty array that stands for a vector in a {@link Point}. */
  private record Export(double[] token, double[] handle) {}

  Site(String name, Spread spread, Context context) {
    this.name = name;
    this.spread = spread;
    this.context = context;
  }

  Spread spread() {
    return spread;
  }

  /** The handle of a new vector of zeros. */
  double[] allocate() {
    double[] handle = {next};
    live.put(next++, new WeakReference<>(handle));
    return handle;
  }

  /** The number that the next vector gets. */
  int mark() {
    return next;
  }

  /** Lets go of the vectors since a mark that no point holds, and of all that are unreachable. */
  void release(int mark) {
    int[] gone =
        live.keySet().stream()
            .filter(
                number ->
                    Objects.requireNonNull(live.get(number)).refersTo(null)
                        || (number >= mark
                            && exports.stream().noneMatch(export -> export.handle[0] == number)))
            .mapToInt(Integer::intValue)
            .toArray();
    if (gone.length > 0) {
      Arrays.stream(gone).forEach(live::remove);
      waiting.add(new Command.Release(gone));
    }
  }

  double[] export(double[] handle) {
    if (exports.size() == POINTS) {
      exports.remove(0);
    }
    double[] token = new double[0];
    exports.add(new Export(token, handle));
    return token;
  }

  /** The handle that {@link #export} took for this token, if it is still kept. */
  Optional<double[]> imported(double @Nullable [] token) {
    return exports.stream().filter(export -> export.token == token).map(Export::handle).findFirst();
  }

  /** Takes the term's share of a tape. */
  void record(TermBlock term, Instruction[] tape, int length) {
    List<Command.Step> steps = new ArrayList<>();
    int index = term.index();
    Instruction last = null;
    for (int k = 0; k < length; k++) {
      if (tape[k].out.has(index)) {
        last = tape[k];
        steps.add(step(last, index));
        Sums sums = last.sums;
        if (sums != null) {
          sums.awaited.add(this);
          takers.add(
              pieces -> {
                sums.byBlock[index] = sum(pieces);
                sums.awaited.remove(this);
              });
        }
      }
    }
    if (last == null) {
      return;
    }
    waiting.add(new Command.Tape(Command.Binding.of(term), steps));
    for (Coupling coupling : term.couplings()) {
      if (last.op == Op.SCATTER && last.x.has(coupling.variable())) {
        takers.add(pieces -> coupling.preimage = sum(pieces));
      }
    }
  }

  private static Command.Step step(Instruction in, int index) {
    BlockVector[] vectors =
        switch (in.op) {
          case TASK -> Objects.requireNonNull(in.sums).vectors;
          case SCALE, PAIR, TRIPLE -> new BlockVector[] {in.out, in.x, in.y, in.z};
          default -> new BlockVector[] {in.out};
        };
    double[][] primal =
        new double[in.op == Op.PRODUCT || in.op == Op.SCATTER ? in.x.blocks() : 0][];
    Arrays.setAll(
        primal, j -> in.op == Op.PRODUCT ? in.x.part(j).clone() : new double[in.x.has(j) ? 1 : 0]);
    Sums sums = in.sums;
    return new Command.Step(
        in.op,
        numbers(vectors, index),
        in.a,
        in.b,
        in.c,
        in.weighted,
        primal,
        sums == null ? null : sums.task,
        sums == null ? 0 : sums.width);
  }

  private static int[] numbers(BlockVector[] vectors, int index) {
    return Arrays.stream(vectors)
        .mapToInt(v -> v.has(index) ? (int) v.part(index)[0] : NONE)
        .toArray();
  }

  /** Adds in the parts' order, into the first piece. */
  static double[] sum(List<double[]> pieces) {
    double[] total = pieces.get(0).clone();
    for (double[] piece : pieces.subList(1, pieces.size())) {
      Loops.pair(total, 1, total, 1, piece, 0, total.length);
    }
    return total;
  }

  /** What a query finds on each part. */
  List<double[]> query(TermBlock term, RowsQuery query, BlockVector[] vectors) {
    List<double[]> found = new ArrayList<>();
    waiting.add(new Command.Query(Command.Binding.of(term), query, numbers(vectors, term.index())));
    takers.add(found::addAll);
    exchange();
    return found;
  }

  void assign(double[] handle, List<double[]> pairs) {
    waiting.add(new Command.Assign((int) handle[0], pairs.toArray(double[][]::new)));
  }

  /** Sends the waiting commands, if anyone waits for an answer. */
  void exchange() {
    if (takers.isEmpty()) {
      return;
    }
    release(next);
    logBytes += waiting.stream().mapToLong(Command::bytes).sum();
    Memory.require(
        2 * logBytes, "the log of " + log.size() + " rounds, from which lost parts recover,");
    log.add(List.copyOf(waiting));
    waiting.clear();
    List<Consumer<List<double[]>>> asked = List.copyOf(takers);
    takers.clear();
    List<Round.Reply> replies = send();
    for (int k = 0; k < asked.size(); k++) {
      int answer = k;
      asked.get(k).accept(replies.stream().map(reply -> reply.answers().get(answer)).toList());
    }
  }

  private List<Round.Reply> send() {
    int first = log.size() - 1;
    for (int attempt = 0; attempt <= REPLAYS; attempt++) {
      Round round =
          new Round(id, name, spread.piece(), first, List.copyOf(log.subList(first, log.size())));
      List<Round.Reply> replies = spread.parts().map(round, context);
      first = replies.stream().mapToInt(Round.Reply::done).min().orElseThrow();
      if (first == log.size()) {
        return replies;
      }
    }
    throw new InputException(
        "the cluster keeps losing its parts of the table; give the executors more memory");
  }
}
