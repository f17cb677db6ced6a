package dev.gapless.api.family;

import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.report.Exhibit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the user wanted from a solve, ready to be printed, written or reported. Immutable. */
public final class Outcome {
  private final Result result;
  private String formula = "";
  private Map<String, String> facts = Map.of();
  private Map<String, Object> json = Map.of();
  private Supplier<List<Exhibit.Listing>> listings = List::of;
  private Supplier<List<Exhibit>> exhibits = List::of;
  private @Nullable Function<String, Object> output;

  private Outcome(Result result) {
    this.result = result;
  }

  /** An outcome with this verdict, which holds for the user's own data. */
  public static Outcome of(Result result) {
    return new Outcome(result);
  }

  private Outcome change(Consumer<Outcome> change) {
    Outcome copy = new Outcome(result);
    copy.formula = formula;
    copy.facts = facts;
    copy.json = json;
    copy.listings = listings;
    copy.exhibits = exhibits;
    copy.output = output;
    change.accept(copy);
    return copy;
  }

  private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
    Map<String, V> more = new LinkedHashMap<>(map);
    more.put(key, value);
    return Collections.unmodifiableMap(more);
  }

  /** With the problem that was solved, as a formula in plain text with its numbers filled in. */
  public Outcome withFormula(String value) {
    return change(o -> o.formula = value);
  }

  /** With one more line for people, such as the size of the data or a value that was chosen. */
  public Outcome withFact(String label, String value) {
    return change(o -> o.facts = plus(facts, label, value));
  }

  /**
   * With one more key for the JSON object, such as {@code solution}. A value is text, a number, a
   * boolean, a {@code double[]}, a {@link Tensor}, or a list or map of these.
   */
  public Outcome withJson(String key, Object value) {
    return change(o -> o.json = plus(json, key, value));
  }

  /** With tables for the terminal, which shows their first rows. */
  public Outcome withListings(Supplier<List<Exhibit.Listing>> value) {
    return change(o -> o.listings = value);
  }

  /** With what the report shows after the listings; made only if a report is written. */
  public Outcome withExhibits(Supplier<List<Exhibit>> value) {
    return change(o -> o.exhibits = value);
  }

  /** With the data to write for each of {@link Family#outputs}, which a format then encodes. */
  public Outcome withOutput(Function<String, Object> byExtension) {
    return change(o -> o.output = byExtension);
  }

  /** The verdict. */
  public Result result() {
    return result;
  }

  /** The problem as a formula; may be empty. */
  public String formula() {
    return formula;
  }

  /** Lines for people, by label. */
  public Map<String, String> facts() {
    return facts;
  }

  /** The family's own keys of the JSON object. */
  public Map<String, Object> json() {
    return json;
  }

  /** Tables for the terminal and the report. */
  public List<Exhibit.Listing> listings() {
    return listings.get();
  }

  /** What else the report shows. */
  public List<Exhibit> exhibits() {
    return exhibits.get();
  }

  /** The data to write to a file with this extension. */
  public Object output(String extension) {
    if (output == null) {
      throw new InputException("this family writes no output file");
    }
    return output.apply(extension);
  }
}
