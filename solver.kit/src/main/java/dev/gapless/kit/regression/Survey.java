package dev.gapless.kit.regression;

import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.io.Serializable;
import java.util.List;

/**
 * What one part of the data holds, or all of them.
 *
 * @param columns in the order of the file; a position counts from 1
 * @param stored the number of cells that are stored
 */
record Survey(List<Table.Column> columns, long rows, double stored, boolean sparse, String name)
    implements Serializable {
  static Survey of(Parts.Part part) {
    Table table = part.table();
    return new Survey(
        table.columns(),
        table.rows(),
        table.values().values().length,
        table.values().isSparse(),
        part.name());
  }

  Survey plus(Survey other) {
    return new Survey(
        Tables.united(columns, name, other.columns, other.name, sparse && other.sparse),
        rows + other.rows,
        stored + other.stored,
        sparse,
        name);
  }
}
