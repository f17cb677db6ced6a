package dev.gapless.api.data;

import dev.gapless.api.Context;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table in memory, as its one part. */
record WholeTable(String name, Table table) implements Parts {
  private record Only(
      int index, String name, Table table, Context context, Map<String, Object> state)
      implements Part {}

  @Override
  public <R> List<R> map(Job<R> job, Context context) {
    return List.of(job.run(new Only(0, name, table, context, new HashMap<>())));
  }

  @Override
  public Parts byColumns(Job<Matrix> rows, Context context) {
    return new WholeTable(name, Table.of(map(rows, context).get(0).transpose()));
  }

  @Override
  public boolean isRemote() {
    return false;
  }
}
