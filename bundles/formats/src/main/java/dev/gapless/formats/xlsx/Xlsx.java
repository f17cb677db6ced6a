package dev.gapless.formats.xlsx;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.StoppedException;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Grid;
import dev.gapless.kit.table.Tables;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** One sheet of an Excel workbook, as a {@link Table}. A formula gives its saved value. */
@NullMarked
@Component(service = Format.class)
@Plugin(
    kind = Kind.FORMAT,
    name = "xlsx",
    summary = "a table on a sheet of an Excel workbook",
    tags = {"xlsx", "xlsm"})
public final class Xlsx implements Format {
  @Override
  public boolean reads(Class<?> type) {
    return type == Table.class;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return head.length > 4 && head[0] == 'P' && head[1] == 'K' && head[2] == 3 && head[3] == 4;
  }

  @Override
  public <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    byte[] content = Archive.read(source, context);
    // The XML parser is found through the context class loader, which in a framework is the host's.
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(ReadableWorkbook.class.getClassLoader());
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, true))) {
      Sheet sheet = sheet(source, book.getSheets().toList(), arguments, context);
      return type.cast(
          Tables.read(source.name(), visitor -> scan(sheet, visitor), arguments, context));
    } catch (InputException | StoppedException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(source + ": the workbook is damaged: " + e.getMessage(), e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static Sheet sheet(
      Source source, List<Sheet> sheets, Arguments arguments, Context context) {
    if (arguments.has("sheet")) {
      String name = arguments.text("sheet");
      return sheets.stream()
          .filter(sheet -> sheet.getName().equalsIgnoreCase(name))
          .findFirst()
          .or(
              () ->
                  sheets.stream()
                      .filter(sheet -> name.equals(Integer.toString(sheet.getIndex() + 1)))
                      .findFirst())
          .orElseThrow(
              () ->
                  InputException.unknown(
                          "sheet", name, sheets.stream().map(Sheet::getName).toList())
                      .at(source.name()));
    }
    Sheet first =
        sheets.stream()
            .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
            .findFirst()
            .orElseThrow(() -> new InputException(source + ": the workbook has no visible sheet"));
    if (sheets.size() > 1) {
      context.warn(
          source
              + ": reading the sheet "
              + Tables.quoted(first.getName())
              + "; --sheet names another");
    }
    return first;
  }

  private static void scan(Sheet sheet, Grid.Visitor visitor) throws IOException {
    try (Stream<Row> stream = sheet.openStream()) {
      // A sheet leaves out the empty cells at the end of a row, which is then not short.
      int width = 0;
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext(); ) {
        Row row = rows.next();
        width = Math.max(width, row.getCellCount());
        for (int j = 0; j < width; j++) {
          char[] text = row.getOptionalCell(j).map(Xlsx::text).orElse("").toCharArray();
          visitor.cell(text, 0, text.length);
        }
        if (!visitor.endRow(row.getRowNum())) {
          return;
        }
      }
    }
  }

  private static String text(Cell cell) {
    if (cell.getType() == CellType.NUMBER && isDate(cell)) {
      return cell.asDate().toString();
    }
    return cell.getType() == CellType.ERROR
        ? Objects.toString(cell.getRawValue(), "#ERROR")
        : cell.getText();
  }

  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if (id < 164) {
      return (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
    }
    String format = Objects.toString(cell.getDataFormatString(), "");
    return format.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").matches("(?i).*(yy|dd|h:m|m:s).*");
  }
}
