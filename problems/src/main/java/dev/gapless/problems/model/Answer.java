package dev.gapless.problems.model;

import dev.gapless.api.Result;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.report.Exhibit;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's answer, as the terminal, JSON and CSV show it.
 *
 * @param multipliers for an infeasible model, the weights of the proof
 * @param direction the ray of an unbounded model, and otherwise empty
 */
record Answer(
    Result result,
    Map<String, Tensor> values,
    Map<String, Tensor> multipliers,
    Map<String, Tensor> direction) {
  private static final int MOST_CHARTS = 8;
  private static final int MOST_POINTS = 20_000;

  Outcome outcome() {
    Outcome outcome = Outcome.of(result);
    for (Map.Entry<String, Map<String, Tensor>> part : parts().entrySet()) {
      outcome = outcome.withJson(part.getKey(), part.getValue());
    }
    return outcome
        .withListings(this::listings)
        .withExhibits(this::charts)
        .withOutput(extension -> extension.equals("json") ? json() : table());
  }

  private Map<String, Map<String, Tensor>> parts() {
    Map<String, Map<String, Tensor>> parts = new LinkedHashMap<>();
    parts.put("solution", values);
    parts.put("multipliers", multipliers);
    if (!direction.isEmpty()) {
      parts.put("direction", direction);
    }
    return parts;
  }

  private Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", 1);
    json.put("family", "model");
    json.put("status", result.status().key());
    json.put("objective", result.objective());
    json.put("bound", result.certificate().bound().orElse(Double.NaN));
    json.put("gap", result.certificate().gap());
    json.putAll(parts());
    return json;
  }

  /** One row for each entry. Axes after the first count as one. */
  private Exhibit.Listing table() {
    List<List<List<Object>>> blocks = new ArrayList<>();
    Map<String, String> kinds =
        Map.of("solution", "variable", "multipliers", "multiplier", "direction", "direction");
    parts()
        .forEach(
            (part, arrays) ->
                arrays.forEach(
                    (name, array) -> {
                      int rank = array.shape().rank();
                      int columns = rank < 2 ? 1 : array.shape().size() / array.shape().size(0);
                      blocks.add(
                          lazy(
                              array.shape().size(),
                              k ->
                                  List.of(
                                      Objects.requireNonNull(kinds.get(part)),
                                      name,
                                      rank == 0 ? "" : k / columns,
                                      rank < 2 ? "" : k % columns,
                                      array.values()[k])));
                    }));
    return new Exhibit.Listing(
        "Answer", List.of("kind", "name", "row", "column", "value"), joined(blocks));
  }

  private List<Exhibit.Listing> listings() {
    if (result.status() == Status.INFEASIBLE) {
      return List.of(
          listing(
              "Constraints in conflict, with their weights in the proof",
              "constraint",
              multipliers,
              true));
    } else if (!direction.isEmpty()) {
      return List.of(
          listing(
              "A direction in which the objective improves without end",
              "variable",
              direction,
              true));
    }
    List<Exhibit.Listing> listings = new ArrayList<>();
    Map<String, Tensor> small = new LinkedHashMap<>();
    values.forEach(
        (name, array) -> {
          if (array.shape().rank() == 2 && array.shape().size(1) <= 8) {
            listings.add(grid(name, array));
          } else if (array.shape().size() > 10 && values.size() > 1) {
            listings.add(listing(name, "variable", Map.of(name, array), false));
          } else {
            small.put(name, array);
          }
        });
    if (!small.isEmpty()) {
      listings.add(0, listing("Variables", "variable", small, false));
    }
    if (!multipliers.isEmpty()) {
      /* The terminal shows the first rows, so constraints of few entries come first. */
      Map<String, Tensor> sorted = new LinkedHashMap<>();
      multipliers.entrySet().stream()
          .sorted(Comparator.comparing(entry -> entry.getValue().shape().size() > 10))
          .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
      listings.add(listing("Multipliers", "constraint", sorted, false));
    }
    return listings;
  }

  private static Exhibit.Listing listing(
      String title, String heading, Map<String, Tensor> arrays, boolean sparse) {
    double largest =
        arrays.values().stream()
            .flatMapToDouble(array -> Arrays.stream(array.values()))
            .map(Math::abs)
            .max()
            .orElse(0);
    List<List<List<Object>>> blocks = new ArrayList<>();
    arrays.forEach(
        (name, array) -> {
          int[] shown =
              IntStream.range(0, array.shape().size())
                  .filter(k -> !sparse || Math.abs(array.values()[k]) > 1e-9 * largest)
                  .toArray();
          blocks.add(
              lazy(
                  shown.length,
                  k ->
                      List.of(
                          Formula.brief(name),
                          index(array.shape(), shown[k]),
                          array.values()[shown[k]])));
        });
    return new Exhibit.Listing(title, List.of(heading, "entry", "value"), joined(blocks));
  }

  private static Exhibit.Listing grid(String name, Tensor matrix) {
    int columns = matrix.shape().size(1);
    List<String> header =
        Stream.concat(Stream.of("row"), IntStream.range(0, columns).mapToObj(j -> "[:, " + j + "]"))
            .toList();
    return new Exhibit.Listing(
        name,
        header,
        lazy(
            matrix.shape().size(0),
            i ->
                Stream.<Object>concat(
                        Stream.of(i),
                        Arrays.stream(matrix.values(), i * columns, (i + 1) * columns).boxed())
                    .toList()));
  }

  private static String index(Shape shape, int entry) {
    int[] index = new int[shape.rank()];
    int rest = entry;
    for (int axis = index.length - 1; axis >= 0; axis--) {
      index[axis] = rest % shape.size(axis);
      rest /= shape.size(axis);
    }
    return index.length == 0 ? "" : Arrays.toString(index);
  }

  private List<Exhibit> charts() {
    return values.entrySet().stream()
        .filter(
            entry ->
                entry.getValue().shape().rank() == 1
                    && entry.getValue().shape().size() > 5
                    && entry.getValue().shape().size() <= MOST_POINTS)
        .limit(MOST_CHARTS)
        .<Exhibit>map(
            entry -> {
              double[] y = entry.getValue().values();
              Exhibit.Series series =
                  new Exhibit.Series(
                      entry.getKey(),
                      y.length > 50 ? Exhibit.Style.LINE : Exhibit.Style.STEMS,
                      IntStream.range(0, y.length).asDoubleStream().toArray(),
                      y);
              return new Exhibit.Chart(
                  entry.getKey(),
                  new Exhibit.Axis("index", false),
                  new Exhibit.Axis("value", false),
                  List.of(series));
            })
        .toList();
  }

  private static List<List<Object>> joined(List<List<List<Object>>> blocks) {
    TreeMap<Integer, List<List<Object>>> starts = new TreeMap<>();
    int size = 0;
    for (List<List<Object>> block : blocks) {
      starts.put(size, block);
      size += block.size();
    }
    return lazy(
        size,
        k -> {
          Map.Entry<Integer, List<List<Object>>> block =
              Objects.requireNonNull(starts.floorEntry(k));
          return block.getValue().get(k - block.getKey());
        });
  }

  private static List<List<Object>> lazy(int size, IntFunction<List<Object>> row) {
    return new AbstractList<>() {
      @Override
      public List<Object> get(int index) {
        return row.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
