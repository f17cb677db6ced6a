package dev.gapless.spark;

import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Whole rows of a file, which the ordinary readers get behind the file's own header.
 *
 * @param preamble the header, and whatever else comes before the file's first row; empty for the
 *     first slice
 * @param linesBefore the lines of the file that come before the slice
 */
record TextSlice(Stretch stretch, byte[] preamble, long linesBefore, Map<String, Object> options)
    implements Slice {
  /** A line in a message, or a user's text, which is left as it is. */
  private static final Pattern LINE = Pattern.compile("\"[^\"]*\"|\\bline (\\d{1,10})");

  /**
   * The slices of all files.
   *
   * @param surveys those of the stretches that are not whole files, in the same order
   */
  static List<TextSlice> of(
      List<Stretch> stretches, List<Stretch.Survey> surveys, Map<String, Object> options) {
    Map<PartFile, List<Stretch.Survey>> byFile = new LinkedHashMap<>();
    stretches.forEach(stretch -> byFile.putIfAbsent(stretch.file(), new ArrayList<>()));
    surveys.forEach(
        survey -> Objects.requireNonNull(byFile.get(survey.exact().file())).add(survey));
    List<TextSlice> slices = new ArrayList<>();
    byFile.forEach(
        (file, own) -> {
          if (own.isEmpty() || !own.stream().allMatch(Stretch.Survey::plain)) {
            slices.add(new TextSlice(new Stretch(file, 0, file.length()), new byte[0], 0, options));
          } else {
            join(file, own, options, slices);
          }
        });
    return slices;
  }

  /** Cuts only where no quote is open, since a quoted cell may hold the end of a line. */
  private static void join(
      PartFile file,
      List<Stretch.Survey> surveys,
      Map<String, Object> options,
      List<TextSlice> out) {
    byte[] preamble = surveys.get(0).preamble();
    Map<String, Object> later = new HashMap<>(options);
    if (preamble.length == 0) {
      later.put("header", "no");
    }
    long from = 0;
    long linesBefore = 0;
    long lines = 0;
    long quotes = 0;
    for (Stretch.Survey survey : surveys) {
      long to = survey.exact().to();
      lines += survey.lines();
      quotes += survey.quotes();
      if (to > from && (quotes % 2 == 0 || to == file.length())) {
        Stretch stretch = new Stretch(file, from, to);
        out.add(
            from == 0
                ? new TextSlice(stretch, new byte[0], 0, options)
                : new TextSlice(stretch, preamble, linesBefore, later));
        from = to;
        linesBefore = lines;
      }
    }
  }

  @Override
  public String name() {
    return stretch.file().name();
  }

  @Override
  public Table read(Machine machine, Consumer<String> warnings) {
    byte[] bytes =
        stretch.file().read(stretch.from(), stretch.to(), preamble, machine.configuration());
    try (Run run = machine.open(warning -> warnings.accept(renumbered(warning)))) {
      Table table = run.read(Source.bytes(name(), bytes), Table.class, Slice.bind(options));
      long shift = linesBefore - Stretch.count(preamble, '\n');
      int[] lines =
          IntStream.range(0, table.rows())
              .map(row -> (int) Math.min(Integer.MAX_VALUE, table.line(row) + shift))
              .toArray();
      return new Table(table.columns(), table.values(), lines);
    } catch (InputException e) {
      throw new InputException(renumbered(String.valueOf(e.getMessage())), e);
    }
  }

  /** A message with the lines of the file in place of those of the slice. */
  private String renumbered(String message) {
    long above = Stretch.count(preamble, '\n');
    int start = message.startsWith(name()) ? name().length() : 0;
    return message.substring(0, start)
        + LINE.matcher(message.substring(start))
            .replaceAll(
                found -> {
                  long line = found.group(1) == null ? 0 : Long.parseLong(found.group(1));
                  return line > above
                      ? "line " + (line - above + linesBefore)
                      : Matcher.quoteReplacement(found.group());
                });
  }
}
