package dev.gapless.formats.libsvm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * Lines of {@code label index:value ...}, as a sparse {@link Table}. A column's name is its index
 * as it is written, so files that count from 0 and from 1 both work; the label is the last column.
 */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "libsvm",
    summary = "a sparse table: a label, then index:value pairs",
    tags = {"libsvm", "svm", "svmlight"})
public final class Libsvm implements Format {
  private static final Pattern LINE =
      Pattern.compile("\\s*([-+]?[\\d.]\\S*\\s+)?(qid:\\d+\\s+)?\\d+:[-+\\d.eE]+(\\s.*)?");

  @Override
  public boolean reads(Class<?> type) {
    return type == Table.class;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return new String(head, Text.charset(head))
        .replace("\ufeff", "")
        .lines()
        .map(line -> line.split("#", -1)[0].strip())
        .filter(line -> !line.matches("[-+\\d.eE]*"))
        .limit(1)
        .anyMatch(line -> !line.contains(",") && LINE.matcher(line).matches());
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    Table table =
        Text.read(
            source,
            text -> {
              SparseRows rows = new SparseRows(source.name());
              try (Reader reader = text.open()) {
                new Words(source.name(), rows, context).read(reader);
              }
              return rows.table(arguments);
            });
    return type.cast(table);
  }
}
