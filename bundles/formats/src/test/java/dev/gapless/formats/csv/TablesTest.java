package dev.gapless.formats.csv;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people save them. In the cases, a backslash ends a row. */
class TablesTest {
  private static final String CLEAN = "âge,site,y\n1234.5,Süd,-2\n0.25,north,3000\n7,Süd,0\n";
  private static final double[] VALUES = {1234.5, 0, -2, 0.25, 1, 3000, 7, 0, 0};

  @AutoClose private final Engine engine = new Engine(new ClassPathCatalog(), 1);
  private final List<String> warnings = new ArrayList<>();

  private Table read(String name, byte[] content, Map<String, ?> options) {
    try (Run run = engine.open(Settings.defaults().withWarnings(warnings::add))) {
      return run.read(
          Source.bytes(name, content), Table.class, Arguments.bind(Table.OPTIONS, options));
    }
  }

  private Table read(String name, String rows, Map<String, ?> options) {
    return read(name, rows.replace('\\', '\n').getBytes(StandardCharsets.UTF_8), options);
  }

  private Table read(String rows) {
    return read("t.csv", rows, Map.of());
  }

  private static List<String> names(Table table) {
    return table.columns().stream().map(Table.Column::name).toList();
  }

  private static void assertClean(Table table) {
    assertEquals(List.of("âge", "site", "y"), names(table));
    assertEquals(List.of("Süd", "north"), table.columns().get(1).levels());
    assertArrayEquals(VALUES, table.values().values());
  }

  private void assertRefused(String name, String rows, String parts) {
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> read(name, rows, Map.of())).getMessage());
    Stream.of((name + " & " + parts).split(" & "))
        .forEach(part -> assertTrue(message.contains(part), message));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void anyEncodingAndLineEnd(String encoding) throws IOException {
    for (String mark : List.of("", encoding.startsWith("UTF") ? "\ufeff" : "")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] content = (mark + CLEAN.replace("\n", end)).getBytes(encoding);
        assertClean(read("standard input", content, Map.of()));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
          out.write(content);
        }
        assertClean(read("t.csv.gz", packed.toByteArray(), Map.of()));
      }
    }
  }

  @Test
  void aFileMayBePastedFromTwoEncodings() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int cut = CLEAN.indexOf("7,");
    out.write(("\ufeff" + CLEAN.substring(0, cut)).getBytes(StandardCharsets.UTF_8));
    out.write(CLEAN.substring(cut).getBytes("windows-1252"));
    assertClean(read("t.csv", out.toByteArray(), Map.of()));
    assertEquals(
        List.of("café"),
        read("t.csv", "a,b\n1,café".getBytes("windows-1252"), Map.of()).columns().get(1).levels());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "âge;site;y\\1.234,5;Süd;−2\\0,25;north;3.000\\7;Süd;0",
        "âge;site;y\\1 234,5;Süd;-2\\,25;north;3 000\\7;Süd;0",
        "âge\tsite\ty\\1,234.5\tSüd\t-2\\2.5E-1\tnorth\t3,000\\+7\tSüd\t0",
        "  âge  site \t y\\1234.5 Süd -2\\ .25 north 3e3 \\7. Süd 0",
        "sep=|\\âge|site|y\\1234.5|Süd|-2\\0.25|north|3000\\7|Süd|0",
        "\"âge\", \"site\", \"y\"\\\"1,234.5\", \"Süd\", -2\\0.25, north , 3000\\7, Süd, 0",
        "âge,site,y,\\1234.5,Süd,-2,\\0.25,north,3000,\\7,Süd,0,",
        "Sales, by site\\# made today\\,,\\âge,site,y\\\\1234.5,Süd,-2\\,,\\0.25,north,3000\\ \\7,Süd,0\\,,",
        "Sales;;\\âge;site;y\\1234,5;Süd;-2\\0,25;north;3000\\# a note\\7;Süd;0",
        ",âge,site,y\\0,1234.5,Süd,-2\\1,0.25,north,3000\\2,7,Süd,0",
        "\"âge\" \"site\" \"y\"\\\"1\" 1234.5 \"Süd\" -2\\\"2\" 0.25 \"north\" 3000\\\"3\" 7 \"Süd\" 0",
        "\"\",âge,site,y\\Al,1234.5,Süd,-2\\Bo,0.25,north,3000\\Cy,7,Süd,0",
        "# a\u0302ge,site,y\\1234.5,Su\u0308d,-2\\0.25,north,3000\\7,Süd,0",
      })
  void anyLayoutGivesTheCleanTable(String rows) {
    assertClean(read(rows));
  }

  @Test
  void theCommentsAboveATableMayBeMany() {
    assertClean(read("# the licence, in full\n".repeat(500) + CLEAN));
  }

  @Test
  void everyColumnGetsANameOfItsOwn() {
    assertEquals(List.of("column1", "column2"), names(read("M,0.5\\F,0.25")));
    assertEquals(2, read("M,0.5\\F,0.25").rows());
    assertEquals(List.of("a", "a_2", "column3", "Y"), names(read("a,a,,Y\\1,2,3,4")));
    assertEquals(3, read("a,a,,Y\\1,2,3,4").indexOf("y"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`` | the file is empty",
        "a,y | no row of data",
        "a,y\\1,2\\3\\4,5 | line 3 & has 1 cell",
        "a,y\\1,2\\3,4,5\\4,5 | line 3 & has 3 cells",
        "a,y\\1,2\\abc,4\\4,5 | line 3, column \"a\" & \"abc\" is not a number",
        "a,y\\abc,2\\3,4\\4,5 | line 2, column \"a\" & \"abc\" is not a number",
        "a,y\\1,2\\0x1F,4\\4,5 | line 3 & is not a number",
        "a,y\\1,2\\3,-Inf | line 3, column \"y\" & not a finite number",
        "a,y\\1,2\\3,1e999 | line 3, column \"y\" & not a finite number",
        "a,y\\1,2\\,4 | line 3, column \"a\" & --missing drop",
        "a,y\\1,2\\3,NA | line 3, column \"y\" & --missing drop",
        "a;y\\1,234;2\\3;4 | line 2, column \"a\" & --decimal comma",
        "day,y\\2024-01-31,2\\2024-02-01,4 | a date & --drop day",
        "key,y\\k1,2\\k2,4\\k3,1\\k4,1\\k5,0 | an identifier & --drop key",
        "a,y\\5%,2\\6%,4 | remove its unit",
        "a,y\\\"1,2\\3,4\\5\",6 | line 2 & quote",
        "1,x,3\\4,5,6\\7,8,9 | --header",
      })
  void aFaultIsNamedWithItsPlace(String rows, String parts) {
    assertRefused("t.csv", rows, parts);
  }

  @Test
  void optionsSettleWhatTheFileLeavesOpen() {
    assertEquals(
        1.234, read("t.csv", "a;y\\1,234;2", Map.of("decimal", "comma")).values().get(0, 0));
    assertEquals(
        1234, read("t.csv", "a;y\\1,234;2", Map.of("decimal", "point")).values().get(0, 0));
    assertEquals(List.of("y"), names(read("t.csv", "day,y\\2024-01-31,2", Map.of("drop", "day"))));
    assertEquals(
        List.of("1", "x"),
        read("t.csv", "a,y\\1,2\\x,3", Map.of("categories", "a")).columns().get(0).levels());
    Table complete = read("t.csv", "a,y\\1,\\2,3\\4,NA", Map.of("missing", "drop"));
    assertArrayEquals(new double[] {2, 3}, complete.values().values());
    assertEquals(3, complete.line(0));
    assertTrue(warnings.toString().matches(".*left out 2 rows.*\"y\".*"), warnings.toString());
  }

  @Test
  void aWorkbookGivesTheCleanTable() throws IOException {
    StringBuilder sheet = new StringBuilder("<worksheet><sheetData>");
    int line = 2;
    for (String row : CLEAN.lines().toList()) {
      sheet.append("<row r='" + ++line + "'>");
      char column = 'B';
      for (String cell : row.split(",", -1)) {
        sheet
            .append("<c r='" + column++ + line)
            .append(
                cell.matches("[-\\d.]+")
                    ? "'><v>" + cell + "</v></c>"
                    : "' t='inlineStr'><is><t>" + cell + "</t></is></c>");
      }
      sheet.append("</row>");
    }
    String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    ByteArrayOutputStream book = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(book)) {
      for (Map.Entry<String, String> part :
          Map.of(
                  "[Content_Types].xml",
                      "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                          + type
                          + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
                          + type
                          + "styles+xml'/></Types>",
                  "xl/styles.xml", "<styleSheet/>",
                  "xl/workbook.xml",
                      "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>",
                  "xl/_rels/workbook.xml.rels",
                      "<Relationships><Relationship Id='a' Target='worksheets/s.xml'/></Relationships>",
                  "xl/worksheets/s.xml", sheet + "</sheetData></worksheet>")
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    Table table = read("t.xlsx", book.toByteArray(), Map.of());
    assertClean(table);
    assertEquals(4, table.line(0));
    assertRefused("t.xlsx", CLEAN, "not an .xlsx workbook");
  }

  @Test
  void libsvmCountsFromZeroOrOne() {
    double[] values = {0.5, 0, 2, 1, 0, -3, 0, -1};
    Table fromOne =
        read(
            "t.libsvm", "# made today\r\n+1 1:0.5 3:2 # a note\r\n\r\n-1 qid:4 2:-3\r\n", Map.of());
    Table fromZero = read("t.txt", "1 2:2 0:.5\\-1 1:-3e0", Map.of());
    assertArrayEquals(values, fromOne.values().toDense().values());
    assertArrayEquals(values, fromZero.values().toDense().values());
    assertEquals(List.of("0", "1", "2", "label"), names(fromZero));
    assertTrue(fromOne.values().isSparse());
    assertEquals(4, fromOne.line(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 1:2\\1 1:nan | line 2, column \"1\"",
        "1 1:2 1:3 | given twice",
        "1 2 | index:value",
        "1 -1:2 | whole number",
        "1 1:2\\2:1 | line 2 & label is missing",
        "1 2000000000:1 | line 1 & JAVA_OPTS",
        "# only | empty"
      })
  void aFaultInLibsvmIsNamed(String rows, String parts) {
    assertRefused("t.libsvm", rows, parts);
  }
}
