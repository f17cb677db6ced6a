package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.family.Predictor;
import dev.gapless.api.report.Exhibit;
import dev.gapless.kit.table.Tables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fit as {@code -o FILE.json} stores it, and its predictions.
 *
 * @param inputs only those with a coefficient that is not 0: new data may lack the others
 */
record SavedFit(
    Loss.Response response,
    List<String> classes,
    double intercept,
    List<Input> inputs,
    double[] coefficients)
    implements Predictor {
  private static final String FORMAT = "gapless-fit";
  private static final int VERSION = 1;

  static Map<String, Object> write(Answer answer, String formula) {
    Data data = answer.data();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("version", VERSION);
    json.put("family", answer.family());
    json.put("formula", formula);
    json.putAll(Answer.verdict(answer.fit()));
    json.put("target", data.target().name());
    json.put("response", answer.design().loss().response().name().toLowerCase(Locale.ROOT));
    json.put("classes", data.target().classes());
    json.put("intercept", answer.fit().intercept());
    Map<String, Integer> starts = data.starts();
    Map<String, Object> coefficients = new LinkedHashMap<>();
    for (Input input : data.inputs()) {
      int start = Objects.requireNonNull(starts.get(input.name()));
      Map<String, Object> levels = new LinkedHashMap<>();
      input
          .levels()
          .forEach(level -> levels.put(level, answer.fit().coefficients()[start + levels.size()]));
      coefficients.put(
          input.name(), levels.isEmpty() ? (Object) answer.fit().coefficients()[start] : levels);
    }
    json.put("coefficients", coefficients);
    return json;
  }

  static SavedFit read(Map<String, ?> json) {
    if (!FORMAT.equals(json.get("format"))) {
      throw new InputException("this is not a saved fit; solve -o FILE.json writes one");
    }
    double version = number("version", json.get("version"));
    if (version != VERSION) {
      throw new InputException(
          "the fit has format version "
              + Options.show(version)
              + ", and this gapless reads version "
              + VERSION
              + "; use a newer gapless");
    }
    Loss.Response response =
        Stream.of(Loss.Response.values())
            .filter(one -> one.name().toLowerCase(Locale.ROOT).equals(json.get("response")))
            .findFirst()
            .orElseThrow(() -> damaged("response"));
    List<String> classes =
        json.get("classes") instanceof List<?> labels
            ? labels.stream().map(String::valueOf).toList()
            : List.of();
    if (response.isClass() && classes.size() != 2) {
      throw damaged("classes");
    }
    if (!(json.get("coefficients") instanceof Map<?, ?> columns)) {
      throw damaged("coefficients");
    }
    List<Input> inputs = new ArrayList<>();
    DoubleStream.Builder coefficients = DoubleStream.builder();
    columns.forEach(
        (key, value) -> {
          String name = key.toString();
          Map<String, Double> levels = new TreeMap<>();
          if (value instanceof Map<?, ?> byLevel) {
            byLevel.forEach((level, own) -> levels.put(level.toString(), number(name, own)));
          }
          Collection<Double> values =
              levels.isEmpty() ? List.of(number(name, value)) : levels.values();
          // Without a header only the number of columns can show that they have moved.
          if (name.matches("column\\d+") || values.stream().anyMatch(one -> one != 0)) {
            inputs.add(new Input(name, List.copyOf(levels.keySet())));
            values.forEach(coefficients::add);
          }
        });
    return new SavedFit(
        response,
        classes,
        number("intercept", json.get("intercept")),
        inputs,
        coefficients.build().toArray());
  }

  private static double number(String key, @Nullable Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw damaged(key);
  }

  private static InputException damaged(String key) {
    return new InputException("the saved fit is damaged at " + Tables.quoted(key));
  }

  @Override
  public List<Parameter> parameters() {
    return Table.OPTIONS.stream()
        .filter(option -> !List.of("keep", "drop", "categories").contains(option.name()))
        .toList();
  }

  @Override
  public Exhibit.Listing predict(Source input, Arguments arguments, Context context) {
    Map<String, Object> options = new HashMap<>(arguments.asMap());
    options.put("keep", inputs.stream().map(Input::name).toList());
    options.put(
        "categories",
        inputs.stream().filter(one -> !one.levels().isEmpty()).map(Input::name).toList());
    Table table = Tables.read(input, Arguments.bind(Table.OPTIONS, options), context);
    double[] fitted =
        new Coder(input.name(), table, inputs)
            .fitted(IntStream.range(0, table.rows()).toArray(), coefficients, intercept);
    // With rows left out, a prediction's place no longer tells its row.
    boolean numbered = "drop".equals(options.get("missing"));
    List<String> header =
        new ArrayList<>(numbered ? List.of("line", "prediction") : List.of("prediction"));
    if (response.isClass()) {
      header.add(response == Loss.Response.CLASS ? "score" : "probability of " + classes.get(1));
    }
    return new Exhibit.Listing(
        "Predictions",
        header,
        Answer.lazily(
            fitted.length,
            i ->
                numbered
                    ? Stream.concat(Stream.of(table.line(i)), row(fitted[i]).stream()).toList()
                    : row(fitted[i])));
  }

  private List<Object> row(double t) {
    return switch (response) {
      case NUMBER -> List.of(t);
      case COUNT -> List.of(Math.exp(t));
      case CLASS -> List.of(classes.get(t > 0 ? 1 : 0), t);
      case PROBABILITY -> List.of(classes.get(t > 0 ? 1 : 0), 1 / (1 + Math.exp(-t)));
    };
  }
}
