package dev.gapless.spark;

import dev.gapless.api.Arguments;
import dev.gapless.api.data.Table;
import java.io.Serializable;
import java.util.Map;
import java.util.function.Consumer;

/** One part of a table, or the way to read it. */
interface Slice extends Serializable {
  /** Its file, for messages. */
  String name();

  /** Its rows; the same ones every time. */
  Table read(Machine machine, Consumer<String> warnings);

  /** The options of the table readers, from the form in which they travel. */
  static Arguments bind(Map<String, Object> options) {
    return Arguments.bind(Table.OPTIONS, options);
  }
}
