package dev.gapless.kit.table;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads a {@link Table} as people save one. */
public final class Tables {
  private Tables() {}

  /**
   * Finds the header, the columns' kinds and the decimal mark, and reads the rows.
   *
   * @param name the file's name, for messages
   * @param options any of {@link Table#OPTIONS}
   * @throws InputException with the place and the cause, where the rows are not a table
   */
  public static Table read(String name, Grid grid, Arguments options, Context context)
      throws IOException {
    Outline outline = Outline.of(name, Row.head(name, grid), option(options, "header"), context);
    Numerals numerals =
        switch (option(options, "decimal")) {
          case "point" -> Numerals.POINT;
          case "comma" -> Numerals.COMMA;
          default -> Numerals.PLAIN;
        };
    List<Table.Column> chosen = chosen(name, outline.columns(), options);
    Body body = new Body(outline, chosen, numerals, options, context);
    grid.scan(body);
    if (body.needsDecimalMark()) {
      DecimalVote vote = new DecimalVote(outline, chosen, body::holdsText);
      grid.scan(vote);
      body = new Body(outline, chosen, vote.winner(), options, context);
      grid.scan(body);
    }
    return body.table();
  }

  /** Reads a file in any format that holds a table, or a folder of such files. */
  public static Table read(Source source, Arguments options, Context context) {
    return source
        .path()
        .filter(Files::isDirectory)
        .map(folder -> Folder.read(folder, options, context))
        .orElseGet(() -> context.read(source, Table.class, options));
  }

  /** The same, unless the source stands for parts on a cluster. */
  public static Parts parts(Source source, Arguments options, Context context) {
    if (source.data().orElse(null) instanceof Parts.Cluster cluster) {
      return cluster.open(options, context);
    }
    return Parts.of(source.name(), read(source, options, context));
  }

  /**
   * The columns of two parts of one table, with the levels of both.
   *
   * @param sparse whether a column that only one has is 0 in the other
   * @throws InputException if the parts disagree
   */
  public static List<Table.Column> united(
      List<Table.Column> first,
      String firstName,
      List<Table.Column> second,
      String secondName,
      boolean sparse) {
    return Folder.united(first, firstName, second, secondName, sparse);
  }

  /** Whether a file was refused for holding a header alone, as jobs leave for an empty part. */
  public static boolean isHeaderAlone(InputException refusal) {
    return Stream.<Throwable>iterate(refusal, Objects::nonNull, Throwable::getCause)
        .anyMatch(Outline.NoRows.class::isInstance);
  }

  /** How well rows look like a table, from 0 to 2; it tells a right delimiter from a wrong one. */
  public static double likelihood(Grid grid) throws IOException {
    List<Row> rows = Row.head("", grid).stream().filter(row -> !row.isComment()).toList();
    int width = Outline.commonWidth(rows);
    if (width < 2) {
      return 0;
    }
    List<Row> full =
        rows.stream().filter(row -> row.cells().size() >= width && row.width() <= width).toList();
    double numbers =
        full.stream()
            .flatMap(row -> row.cells().stream().limit(40))
            .filter(Numerals::isNumber)
            .count();
    return (double) full.size() / rows.size()
        + numbers / (Math.min(width, 40.0) * Math.max(1, full.size()));
  }

  /**
   * The columns that the options {@code keep} and {@code drop} leave, in their order in the file.
   */
  public static List<Table.Column> chosen(String name, List<Table.Column> all, Arguments options) {
    try {
      BitSet kept = named(all, options.texts("keep"));
      if (!options.has("keep")) {
        kept.set(0, all.size());
      }
      kept.andNot(named(all, options.texts("drop")));
      return kept.stream().mapToObj(all::get).toList();
    } catch (InputException e) {
      throw e.at(name);
    }
  }

  static BitSet named(List<Table.Column> all, List<String> names) {
    Map<String, Integer> exact = new HashMap<>();
    for (int j = 0; j < all.size() && !names.isEmpty(); j++) {
      exact.put(all.get(j).name(), j);
    }
    BitSet found = new BitSet();
    for (String name : names) {
      Integer index = exact.get(name);
      found.set(index != null ? index : Table.find(all, name));
    }
    return found;
  }

  static String option(Arguments options, String name) {
    return options.has(name) ? options.text(name) : "auto";
  }

  /** A number as programs write it, such as {@code -1.5e3}; NaN for any other text. */
  public static double number(char[] text, int at, int length) {
    return Numerals.plain(text, at, length);
  }

  /** A user's text in quotes, cut to a length that suits a message. */
  public static String quoted(String text) {
    return "\"" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "\"";
  }
}
