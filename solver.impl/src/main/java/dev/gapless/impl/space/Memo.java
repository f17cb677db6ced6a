package dev.gapless.impl.space;

import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a run remembers from one solve to the next, such as a Gram matrix. It keeps the latest value
 * for each purpose, and only while the problems have the very same operators.
 */
public final class Memo {
  private final Map<String, Entry> entries = new HashMap<>();
  private List<Object> operators = List.of();

  private record Entry(Object key, Object value) {}

  /** Forgets everything unless this problem's operators are those of the last one. */
  public void enter(Problem problem) {
    List<Object> now = new ArrayList<>();
    for (Variable variable : problem.variables()) {
      now.add(List.of(variable.name(), variable.shape()));
    }
    for (Term term : problem.terms()) {
      now.add(term.links());
    }
    if (!now.equals(operators)) {
      entries.clear();
      operators = now;
    }
  }

  /** The value that was kept for this purpose under an equal key, or else a new one. */
  public <T> T get(String purpose, Object key, Class<T> type, Supplier<T> compute) {
    Optional<T> known = find(purpose, key, type);
    if (known.isPresent()) {
      return known.get();
    }
    entries.remove(purpose);
    T value = compute.get();
    put(purpose, key, value);
    return value;
  }

  /** The value that was kept for this purpose under an equal key. */
  public <T> Optional<T> find(String purpose, Object key, Class<T> type) {
    Entry entry = entries.get(purpose);
    return entry != null && entry.key.equals(key)
        ? Optional.of(type.cast(entry.value))
        : Optional.empty();
  }

  /** Keeps a value. */
  public void put(String purpose, Object key, Object value) {
    entries.put(purpose, new Entry(key, value));
  }

  /** Forgets everything. */
  public void clear() {
    entries.clear();
    operators = List.of();
  }
}
