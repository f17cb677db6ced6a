package dev.gapless.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * A value that a plug-in takes. Options, help and validation are all made from these. A parameter
 * is required until it gets a default or is made optional. Immutable.
 */
public final class Parameter {
  /** What a parameter holds, and the accessor of {@link Arguments} that returns it. */
  public enum Type {
    /** A finite number: {@link Arguments#number}. */
    NUMBER,
    /** A whole number: {@link Arguments#integer}. */
    INTEGER,
    /** On or off: {@link Arguments#flag}. */
    FLAG,
    /** Text, perhaps one of a few choices: {@link Arguments#text}. */
    TEXT,
    /** A list of texts, typed with commas between them: {@link Arguments#texts}. */
    TEXTS,
    /** One number for all entries, or an array; may be infinite: {@link Arguments#array}. */
    ARRAY,
    /** A dense or sparse matrix: {@link Arguments#matrix}. */
    MATRIX,
    /** A plug-in's name with its arguments: {@link Arguments#call}. */
    CALL,
    /** A list of calls: {@link Arguments#calls}. */
    CALLS,
    /** A file to read: {@link Arguments#source}. */
    SOURCE
  }

  private final Type type;
  private final String name;
  private final String summary;
  private List<String> choices = List.of();
  private @Nullable Object fallback;
  private boolean required = true;
  private DoublePredicate allowed = value -> true;
  private String rule = "";

  private Parameter(Type type, String name, String summary) {
    this.type = type;
    this.name = name;
    this.summary = summary;
  }

  /** A required parameter of any type. */
  public static Parameter of(Type type, String name, String summary) {
    return new Parameter(type, name, summary);
  }

  /** A number. */
  public static Parameter number(String name, String summary) {
    return of(Type.NUMBER, name, summary);
  }

  /** A whole number. */
  public static Parameter integer(String name, String summary) {
    return of(Type.INTEGER, name, summary);
  }

  /** Free text. */
  public static Parameter text(String name, String summary) {
    return of(Type.TEXT, name, summary);
  }

  /** One number for all entries, or one for each. */
  public static Parameter array(String name, String summary) {
    return of(Type.ARRAY, name, summary);
  }

  /** A switch that is off by default. */
  public static Parameter flag(String name, String summary) {
    return of(Type.FLAG, name, summary).orElse(false);
  }

  /** One of a few words, of which the first is the default. */
  public static Parameter choice(String name, String summary, String... choices) {
    return text(name, summary).change(p -> p.choices = List.of(choices)).orElse(choices[0]);
  }

  private Parameter change(Consumer<Parameter> change) {
    Parameter copy = new Parameter(type, name, summary);
    copy.choices = choices;
    copy.fallback = fallback;
    copy.required = required;
    copy.allowed = allowed;
    copy.rule = rule;
    change.accept(copy);
    return copy;
  }

  /** With a default. */
  public Parameter orElse(Object value) {
    return optional().change(p -> p.fallback = value);
  }

  /** May be left out and has no default; ask {@link Arguments#has}. */
  public Parameter optional() {
    return change(p -> p.required = false).change(p -> p.fallback = null);
  }

  /** With a rule for its numbers, worded to follow "must be". */
  public Parameter where(DoublePredicate test, String wording) {
    return change(p -> p.allowed = test).change(p -> p.rule = wording);
  }

  /** Must be above 0. */
  public Parameter positive() {
    return where(value -> value > 0, "above 0");
  }

  /** Must be at least this. */
  public Parameter atLeast(double least) {
    return where(value -> value >= least, "at least " + Conversion.show(least));
  }

  /** Must lie between these, both included. */
  public Parameter between(double least, double most) {
    return where(
        value -> value >= least && value <= most,
        "from " + Conversion.show(least) + " to " + Conversion.show(most));
  }

  /** What it holds. */
  public Type type() {
    return type;
  }

  /** The name; a family's parameter is the option {@code --name}. */
  public String name() {
    return name;
  }

  /** One line of help. */
  public String summary() {
    return summary;
  }

  /** The words that it takes; empty if it takes any. */
  public List<String> choices() {
    return choices;
  }

  /** The default, as it was declared. */
  public Optional<Object> fallback() {
    return Optional.ofNullable(fallback);
  }

  /** Whether it must be given. */
  public boolean required() {
    return required;
  }

  /** The rule for its numbers in words, such as {@code at least 0}; empty if there is none. */
  public String rule() {
    return rule;
  }

  boolean allows(double value) {
    return allowed.test(value);
  }
}
