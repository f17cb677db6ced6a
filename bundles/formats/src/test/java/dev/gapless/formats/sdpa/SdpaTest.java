package dev.gapless.formats.sdpa;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Source;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.kit.program.SemidefiniteProgram;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

final class SdpaTest {
  private static final String HEAD =
      "\"a comment\n2 = mDIM\n2 = nBLOCK\n(2, -2) = bLOCKsTRUCT\n{+1.5,\n-2}\n";

  private static SemidefiniteProgram read(String text) {
    try (Engine engine = new Engine(new ClassPathCatalog(), 1);
        Run run = engine.open(Settings.defaults())) {
      return run.read(
          Source.bytes("p.dat-s", text.getBytes(StandardCharsets.UTF_8)),
          SemidefiniteProgram.class,
          Arguments.NONE);
    }
  }

  private static void assertRefused(String text, String message) {
    String found =
        String.valueOf(assertThrows(InputException.class, () -> read(text)).getMessage());
    assertTrue(found.startsWith("p.dat-s " + message), found);
  }

  @Test
  void mirrorsSquareBlocksAndKeepsDiagonalOnesFlat() {
    SemidefiniteProgram program = read(HEAD + "0 1 1 2 3\n2 1 2 1 4\n1 2 2 2 5\n");
    assertArrayEquals(new double[] {1.5, -2}, program.cost());
    assertArrayEquals(new double[] {0, 3, 3, 0}, program.blocks().get(0).constant());
    assertArrayEquals(
        new double[] {0, 0, 0, 4, 0, 4, 0, 0},
        program.blocks().get(0).coefficients().toDense().values());
    assertArrayEquals(
        new double[] {0, 0, 5, 0}, program.blocks().get(1).coefficients().toDense().values());
  }

  @Test
  void refusesAFaultWithItsLine() {
    assertRefused(HEAD + "3 1 1 1 1\n", "line 7: the matrix must be a whole number from 0 to 2");
    assertRefused(HEAD + "1 1 1 3 1\n", "line 7: the column must be");
    assertRefused(HEAD + "1 2 1 2 1\n", "line 7: block 2 is diagonal");
    assertRefused(HEAD + "1 1 1 2\n", "line 7: an entry has five numbers");
    assertRefused(HEAD + "1 1 1 2 1,5\n", "line 7: there are more numbers");
    assertRefused(HEAD + "1 1 1 2 nan\n", "line 7: \"nan\" is not a number");
    assertRefused(HEAD + "1 1 1 2 1\n1 1 2 1 1\n", "line 8: this entry, or its mirror image");
    assertRefused("2\n1\n2\n1\n", "line 4: the file ends before all 2 costs");
  }

  @Test
  void refusesSizesThatNoHeapHoldsBeforeAllocating() {
    assertRefused("1\n1\n900000\n1\n", "line 3: the order of block 1 is 900000, too large");
    assertRefused("1\n1\n46000\n1\n", "line 3: a block of order 46000 needs about");
    assertRefused("1\n2000000000\n", "line 2: the program up to here needs about");
  }
}
