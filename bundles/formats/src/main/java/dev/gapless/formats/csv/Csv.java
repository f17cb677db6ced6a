package dev.gapless.formats.csv;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.report.Exhibit;
import dev.gapless.kit.table.Tables;
import dev.gapless.kit.table.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** Delimited text. It reads a {@link Table}, and writes a listing as UTF-8 with commas. */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "csv",
    summary = "a table with commas, semicolons, tabs or spaces between its cells",
    tags = {"csv", "tsv"})
public final class Csv implements Format {
  @Override
  public boolean reads(Class<?> type) {
    return type == Table.class;
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    String delimiter = arguments.has("delimiter") ? arguments.text("delimiter") : "auto";
    Table table =
        Text.read(
            source,
            text ->
                Tables.read(
                    source.name(),
                    Delimited.of(source.name(), text, delimiter),
                    arguments,
                    context));
    return type.cast(table);
  }

  @Override
  public boolean writes(Class<?> type) {
    return type == Exhibit.Listing.class;
  }

  @Override
  public void write(Object data, OutputStream out, Context context) throws IOException {
    Exhibit.Listing listing = (Exhibit.Listing) data;
    CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    writer.writeRecord(listing.header().stream().map(Csv::cell).toList());
    for (List<Object> row : listing.rows()) {
      writer.writeRecord(row.stream().map(Csv::cell).toList());
    }
    writer.flush();
  }

  /** A spreadsheet would run text that begins like a formula; an apostrophe keeps it text. */
  private static String cell(Object value) {
    if (value instanceof Double number && number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString(number.longValue());
    }
    String text = value.toString();
    if (value instanceof Number) {
      return text;
    }
    String bare = text.stripLeading();
    boolean formula =
        !bare.isEmpty() && ("=+-@".indexOf(bare.charAt(0)) >= 0 || text.charAt(0) < ' ');
    return formula && Double.isNaN(Tables.number(text.toCharArray(), 0, text.length()))
        ? "'" + text
        : text;
  }
}
