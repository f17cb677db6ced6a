package dev.gapless.spark;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/** Turns each partition of a Spark SQL table into a slice. */
final class Frames {
  private Frames() {}

  /**
   * What is read of each row.
   *
   * @param words whether each column is a category
   * @param files the names of the files by their paths; if there are any, each row ends in its file
   *     and its index there
   */
  record Schema(
      String name,
      List<Table.Column> columns,
      boolean[] words,
      boolean dropsMissing,
      Map<String, String> files)
      implements Serializable {}

  static JavaRDD<Slice> ofDataset(String name, Dataset<Row> rows, Map<String, Object> options) {
    return slices(name, rows, options, Map.of());
  }

  static JavaRDD<Slice> ofParquet(
      Listing listing, long size, JavaSparkContext spark, Map<String, Object> options) {
    // With these, no partition mixes files, and the cut does not depend on the number of cores.
    SparkSession session =
        org.apache.spark.sql.classic.SparkSession.builder()
            .sparkContext(spark.sc())
            .getOrCreate()
            .newSession();
    session.conf().set("spark.sql.files.maxPartitionBytes", size);
    session.conf().set("spark.sql.files.openCostInBytes", size);
    Map<String, String> files = new HashMap<>();
    listing.files().forEach(file -> files.put(file.uri().getPath(), file.name()));
    String[] paths =
        listing.files().stream()
            .map(
                file ->
                    new org.apache.hadoop.fs.Path(file.uri())
                        .toString()
                        .replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0"))
            .toArray(String[]::new);
    Dataset<Row> rows;
    try {
      rows = session.read().option("mergeSchema", true).parquet(paths);
    } catch (Exception e) {
      // Scala throws checked exceptions undeclared.
      throw new InputException(
          listing.name()
              + ": cannot be read as Parquet: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          e);
    }
    return slices(listing.name(), rows, options, files);
  }

  private static JavaRDD<Slice> slices(
      String name, Dataset<Row> rows, Map<String, Object> options, Map<String, String> files) {
    Arguments arguments = Slice.bind(options);
    StructField[] fields = rows.schema().fields();
    List<Table.Column> all =
        IntStream.range(0, fields.length)
            .mapToObj(j -> new Table.Column(fields[j].name(), j + 1, List.of()))
            .toList();
    List<Table.Column> columns = Tables.chosen(name, all, arguments);
    List<Table.Column> declared =
        arguments.texts("categories").stream().map(text -> all.get(Table.find(all, text))).toList();
    boolean[] words = new boolean[columns.size()];
    List<Column> selected = new ArrayList<>();
    for (Table.Column column : columns) {
      DataType type = fields[column.position() - 1].dataType();
      boolean word = type instanceof StringType || declared.contains(column);
      if (!word && !(type instanceof NumericType || type instanceof BooleanType)) {
        throw new InputException(
            name
                + ", column "
                + Tables.quoted(column.name())
                + ": it holds "
                + type.simpleString()
                + ", not numbers or text; leave it out with --drop, or give --categories to use it as a category");
      }
      words[selected.size()] = word;
      selected.add(
          rows.col("`" + column.name().replace("`", "``") + "`").cast(word ? "string" : "double"));
    }
    if (!files.isEmpty()) {
      selected.add(functions.col("_metadata.file_path"));
      selected.add(functions.col("_metadata.row_index"));
    }
    Schema schema =
        new Schema(name, columns, words, arguments.text("missing").equals("drop"), files);
    return rows.select(selected.toArray(Column[]::new))
        .javaRDD()
        .mapPartitionsWithIndex(
            (partition, own) ->
                own.hasNext()
                    ? List.of(RowsSlice.of(schema, partition, own)).iterator()
                    : Collections.<Slice>emptyIterator(),
            false);
  }

  /** The name of a file whose address Spark gives. */
  static String fileName(Schema schema, String address) {
    return schema.files.getOrDefault(URI.create(address).getPath(), address);
  }
}
