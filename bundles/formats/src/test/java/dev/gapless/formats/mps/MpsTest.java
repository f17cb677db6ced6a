package dev.gapless.formats.mps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Source;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.kit.program.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

final class MpsTest {
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final String SMALL =
      "NAME\nROWS\n N cost\n L été\nCOLUMNS\n x cost 1 été 2\n y cost 3\nRHS\n rhs été 4\nENDATA\n";

  private final List<String> warnings = new ArrayList<>();

  private Program read(byte[] content) {
    try (Engine engine = new Engine(new ClassPathCatalog(), 1);
        Run run = engine.open(Settings.defaults().withWarnings(warnings::add))) {
      return run.read(Source.bytes("p.mps", content), Program.class, Arguments.NONE);
    }
  }

  private Program read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private void assertRefused(String text, String message) {
    String found =
        String.valueOf(assertThrows(InputException.class, () -> read(text)).getMessage());
    assertTrue(found.startsWith("p.mps " + message), found);
  }

  private static String before(String section, String lines) {
    return SMALL.replace(section + "\n", lines + "\n" + section + "\n");
  }

  @Test
  void rangesWidenEachTypeOfRowOnItsOwnSide() {
    Program program =
        read(
            "ROWS\n N o\n L a\n G b\n E c\n E d\n E e\nCOLUMNS\n x a 1\nRHS\n a 10 b 10\n c 10 d 10\n o 7\nRANGES\n a -2 b -2\n c 2 d -2\nENDATA");
    assertArrayEquals(new double[] {8, 10, 10, 8, 0}, program.rows().lower());
    assertArrayEquals(new double[] {10, 12, 12, 10, 0}, program.rows().upper());
    assertEquals(-7, program.constant());
  }

  @Test
  void readsEveryBoundTypeWithOrWithoutASetName() {
    List<String> bounds =
        List.of(
            "UP # a 4",
            "LO # b -1D1",
            "FX # c 2",
            "FR # d",
            "MI # e",
            "PL # f",
            "BV # g 1",
            "LI # h 3",
            "UI # i 5",
            "SC # j 9",
            "LO # j 2",
            "UP # k -1",
            "UP # l 1e30");
    String columns = "abcdefghijkl".replaceAll("[a-z]", " $0 o 1\n");
    for (String set : List.of("", "bnd")) {
      Program program =
          read(
              "ROWS\n N o\nCOLUMNS\n"
                  + columns
                  + "BOUNDS\n "
                  + String.join("\n ", bounds).replace("#", set)
                  + "\nENDATA\n");
      assertArrayEquals(
          new double[] {0, -10, 2, -FAR, -FAR, 0, 0, 3, 0, 0, -FAR, 0},
          program.variables().lower());
      assertArrayEquals(
          new double[] {4, FAR, 2, FAR, FAR, FAR, 1, FAR, 5, 9, -1, FAR},
          program.variables().upper());
      assertEquals(List.of("g", "h", "i", "j"), program.discrete());
    }
    assertTrue(warnings.get(0).contains("negative upper bound"), warnings.toString());
  }

  @Test
  void namesWithSpacesAreReadInFixedForm() {
    Program program =
        read(
            "ROWS\n N  COST\n G  MY ROW\nCOLUMNS\n    MY X      MY ROW    3              COST      2\nRHS\n              MY ROW    6\nENDATA\n");
    assertEquals(List.of("MY X"), program.variables().names());
    assertEquals(3, program.matrix().get(0, 0));
    assertEquals(6, program.rows().lower()[0]);
  }

  @Test
  void oneTriangleAndBothGiveTheSameQ() {
    for (String section :
        List.of(
            "QUADOBJ\n x x 2\n y x -1",
            "QSECTION cost\n x x 2\n x y -1",
            "QMATRIX\n x x 2\n x y -1\n y x -1")) {
      assertArrayEquals(
          new double[] {2, -1, -1, 0},
          read(before("ENDATA", section)).quadratic().toDense().values());
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void warnsOnceWhereReadersDiffer() {
    Program program =
        read(
            before("COLUMNS", " N other").replace("ENDATA", " second été 9\n third été 8\nENDATA"));
    assertEquals(4, program.rows().upper()[0]);
    assertEquals(
        List.of(
            "p.mps line 5: the objective is \"cost\"; the other N rows are ignored",
            "p.mps line 11: RHS has several sets; only the first, \"rhs\", is used"),
        warnings);
  }

  @Test
  void readsCommonEncodingsLineEndsAndGzip() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(SMALL.getBytes(StandardCharsets.UTF_8));
    }
    for (byte[] content :
        List.of(
            zipped.toByteArray(),
            SMALL.getBytes(StandardCharsets.UTF_16),
            SMALL.getBytes(StandardCharsets.UTF_16LE),
            SMALL.replace("\n", "\r").getBytes(Charset.forName("windows-1252")),
            ("\ufeff" + SMALL.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_8))) {
      assertEquals(List.of("été"), read(content).rows().names());
    }
    assertThrows(
        InputException.class, () -> read(Arrays.copyOf(zipped.toByteArray(), zipped.size() - 5)));
  }

  @Test
  void refusesAFaultWithItsLine() {
    assertRefused(before("RHS", " y été nan"), "line 8: \"nan\" is not a number");
    assertRefused(before("RHS", " y nowhere 1"), "line 8: the row \"nowhere\" is not in ROWS");
    assertRefused(before("RHS", " x été 1"), "line 8: the column \"x\" has a second entry");
    assertRefused(before("COLUMNS", " G cost"), "line 5: a second row");
    assertRefused(before("ENDATA", "BOUNDS\n LO b x inf"), "line 11: the bound LO");
    assertRefused(before("ENDATA", "BOUNDS\n UP b z 1"), "line 11: the column \"z\"");
    assertRefused(before("ENDATA", "SOS"), "line 10: the section SOS is not supported");
    assertRefused(before("ENDATA", "QSECTION été"), "line 10: \"été\" is not the objective");
    assertRefused(SMALL + "QUADOBJ\n x x 1\n", "line 11: the section QUADOBJ comes after ENDATA");
    assertRefused(SMALL.replace("ENDATA\n", ""), "line 9: the file ends without ENDATA");
    assertRefused("x".repeat(100_000), "line 1: the line is longer");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNothingElse() {
    String whole =
        before("ENDATA", "RANGES\n r été 1\nBOUNDS\n UP b x 4\n FR b y\nQMATRIX\n x y 1");
    List<String> words =
        List.of(
            " ", "\n", "$", "*", "inf", "-1e999", "'MARKER'", "OBJNAME", "RHS", "x", "cost", "\0");
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      int at = random.nextInt(whole.length() - 4);
      try {
        read(
            whole.substring(0, at)
                + words.get(random.nextInt(words.size()))
                + whole.substring(at + random.nextInt(4)));
      } catch (InputException e) {
        assertTrue(String.valueOf(e.getMessage()).startsWith("p.mps line "), e.getMessage());
        refused++;
      }
    }
    assertTrue(refused > 500, refused + " were refused");
  }
}
