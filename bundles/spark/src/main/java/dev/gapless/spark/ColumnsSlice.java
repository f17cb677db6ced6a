package dev.gapless.spark;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * A run of columns after a shuffle.
 *
 * @param columns each column as a row
 */
record ColumnsSlice(String name, Matrix columns) implements Slice {
  /** Cuts a part's matrix into this many runs of columns, each as bytes. */
  record Cut(Parts.Job<Matrix> rows, int count) implements Parts.Job<byte[][]> {
    @Override
    public byte[][] run(Parts.Part part) {
      Matrix columns = rows.run(part).transpose();
      int runs = Math.min(count, columns.rows());
      byte[][] pieces = new byte[runs][];
      for (int k = 0; k < runs; k++) {
        int from = (int) ((long) columns.rows() * k / runs);
        int to = (int) ((long) columns.rows() * (k + 1) / runs);
        pieces[k] = Wire.write(columns.pick(IntStream.range(from, to).toArray()).transpose());
      }
      return pieces;
    }
  }

  /** Brings the pieces of each run together, from the parts' replies to a {@link Cut}. */
  static JavaRDD<Slice> shuffle(JavaRDD<byte[]> replies, int count) {
    return replies
        .filter(bytes -> bytes.length > 0)
        .flatMapToPair(bytes -> pieces(bytes).iterator())
        .groupByKey(new HashPartitioner(count))
        .map(run -> join(run._1(), run._2()));
  }

  private static List<Tuple2<Integer, Tuple2<Integer, byte[]>>> pieces(byte[] bytes) {
    Held.Reply reply = (Held.Reply) Wire.read(bytes, Held.class.getClassLoader());
    if (reply.fault() != null) {
      throw new IllegalStateException(Jobs.REFUSED + reply.fault() + Jobs.REFUSED);
    }
    byte[][] pieces = (byte[][]) Wire.read(reply.result(), Held.class.getClassLoader());
    return IntStream.range(0, pieces.length)
        .mapToObj(k -> new Tuple2<>(k, new Tuple2<>(reply.partition(), pieces[k])))
        .toList();
  }

  private static Slice join(int run, Iterable<Tuple2<Integer, byte[]>> pieces) {
    List<Tuple2<Integer, byte[]>> all = new ArrayList<>();
    pieces.forEach(all::add);
    List<Matrix> rows =
        all.stream()
            .sorted(Comparator.comparing(Tuple2::_1))
            .map(piece -> (Matrix) Wire.read(piece._2(), Matrix.class.getClassLoader()))
            .toList();
    return new ColumnsSlice("column block " + (run + 1), Matrix.stack(rows).transpose());
  }

  @Override
  public Table read(Machine machine, Consumer<String> warnings) {
    return Table.of(columns);
  }
}
