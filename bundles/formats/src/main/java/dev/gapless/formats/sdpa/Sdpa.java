package dev.gapless.formats.sdpa;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.data.Source;
import dev.gapless.kit.program.Lines;
import dev.gapless.kit.program.SemidefiniteProgram;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * SDPA's sparse format: the numbers of variables and of blocks, the blocks' orders (negative for a
 * diagonal one), the costs, and then a line {@code matrix block row column value} for each entry of
 * one triangle.
 */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "sdpa",
    summary = "semidefinite programs in SDPA's sparse format",
    tags = "dat-s")
public final class Sdpa implements Format {
  /** All costs may stand in one line. */
  private static final int LONGEST_LINE = 1 << 24;

  /** A solve keeps about this much for each entry of a block, stored or not. */
  private static final double BYTES_PER_ENTRY = 320;

  private static final double BYTES_PER_BLOCK = 4000;

  @Override
  public boolean reads(Class<?> type) {
    return type == SemidefiniteProgram.class;
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    try (Lines lines = new Lines(source, LONGEST_LINE, context)) {
      return type.cast(new Parser(lines).read());
    }
  }

  private record Place(int matrix, int block, int row, int column) {}

  private static final class Parser {
    private final Lines lines;
    private StringTokenizer words = new StringTokenizer("");

    Parser(Lines lines) {
      this.lines = lines;
    }

    SemidefiniteProgram read() throws IOException {
      int variables = count("the number of variables", BYTES_PER_ENTRY);
      int[] orders = new int[count("the number of blocks", BYTES_PER_BLOCK)];
      for (int b = 0; b < orders.length; b++) {
        orders[b] = order(b);
      }
      endList("the " + orders.length + " blocks' orders");
      double[] cost = new double[variables];
      for (int i = 0; i < variables; i++) {
        cost[i] = lines.finite(word("all " + variables + " costs"));
      }
      endList("the " + variables + " costs");
      return new SemidefiniteProgram(cost, blocks(variables, orders));
    }

    private int count(String what, double bytesEach) throws IOException {
      int count = whole(word(what), what, 0, Memory.MAX_ENTRIES);
      lines.reserve(bytesEach * count);
      endList(what);
      return count;
    }

    private int order(int block) throws IOException {
      String what = "the order of block " + (block + 1);
      int order = whole(word(what), what, -Memory.MAX_ENTRIES, Memory.MAX_ENTRIES);
      double entries = order < 0 ? -order : (double) order * order;
      if (entries == 0 || entries > Memory.MAX_ENTRIES) {
        throw lines.fault(
            what
                + " is "
                + order
                + (order == 0 ? "" : ", too large to hold in memory: a block is stored densely"));
      }
      Memory.require(
          BYTES_PER_ENTRY * entries, lines.place() + ": a block of order " + Math.abs(order));
      lines.reserve(BYTES_PER_ENTRY * entries);
      return order;
    }

    private List<SemidefiniteProgram.Block> blocks(int variables, int[] orders) throws IOException {
      MatrixBuilder[] coefficients = new MatrixBuilder[orders.length];
      double[][] constants = new double[orders.length][];
      for (int b = 0; b < orders.length; b++) {
        coefficients[b] = new MatrixBuilder();
        constants[b] = new double[orders[b] < 0 ? -orders[b] : orders[b] * orders[b]];
        // A block's operator and its transpose have an index for each variable.
        lines.reserve(16.0 * variables);
      }
      Set<Place> seen = new HashSet<>();
      while (nextLine()) {
        Place place = place(variables, orders);
        double value = lines.finite(words.nextToken());
        endList("the five of an entry");
        if (!seen.add(place)) {
          throw lines.fault("this entry, or its mirror image, was given before");
        }
        int order = orders[place.block];
        int upper = order < 0 ? place.row : place.row * order + place.column;
        int lower = order < 0 ? place.row : place.column * order + place.row;
        for (int entry : upper == lower ? new int[] {upper} : new int[] {upper, lower}) {
          if (place.matrix == 0) {
            constants[place.block][entry] = value;
          } else {
            coefficients[place.block].add(entry, place.matrix - 1, value);
          }
        }
      }
      return IntStream.range(0, orders.length)
          .mapToObj(
              b ->
                  new SemidefiniteProgram.Block(
                      Math.abs(orders[b]),
                      orders[b] < 0,
                      coefficients[b].build(constants[b].length, variables),
                      constants[b]))
          .toList();
    }

    private Place place(int variables, int[] orders) {
      if (words.countTokens() < 5) {
        throw lines.fault("an entry has five numbers: its matrix, block, row, column and value");
      }
      int matrix = whole(words.nextToken(), "the matrix", 0, variables);
      int block = whole(words.nextToken(), "the block", 1, orders.length) - 1;
      int row = whole(words.nextToken(), "the row", 1, Math.abs(orders[block])) - 1;
      int column = whole(words.nextToken(), "the column", 1, Math.abs(orders[block])) - 1;
      if (orders[block] < 0 && row != column) {
        throw lines.fault("block " + (block + 1) + " is diagonal, but this entry is not");
      }
      return new Place(matrix, block, Math.min(row, column), Math.max(row, column));
    }

    private int whole(String word, String what, int least, int most) {
      double value = Lines.parse(word);
      if (value != Math.rint(value) || value < least || value > most) {
        String range = most == Memory.MAX_ENTRIES ? "" : " from " + least + " to " + most;
        throw lines.fault(what + " must be a whole number" + range + ", not " + Lines.quote(word));
      }
      return (int) value;
    }

    private String word(String what) throws IOException {
      if (!words.hasMoreTokens() && !nextLine()) {
        throw lines.fault("the file ends before " + what);
      }
      return words.nextToken();
    }

    /** Words such as {@code = mDIM} may follow a list, but no further number. */
    private void endList(String what) {
      if (words.hasMoreTokens() && !Double.isNaN(Lines.parse(words.nextToken()))) {
        throw lines.fault("there are more numbers than " + what);
      }
      words = new StringTokenizer("");
    }

    private boolean nextLine() throws IOException {
      for (String line = lines.next(); line != null; line = lines.next()) {
        words = new StringTokenizer(line, " \t,(){}=\u001a");
        String start = line.stripLeading();
        if (words.hasMoreTokens() && !start.startsWith("*") && !start.startsWith("\"")) {
          return true;
        }
      }
      return false;
    }
  }
}
