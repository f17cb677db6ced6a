package dev.gapless.formats.npy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayFilesTest {
  private final Engine engine = new Engine(new ClassPathCatalog(), 1);
  private final Run run = engine.open(Settings.defaults());
  @TempDir Path folder;

  @AfterEach
  void close() {
    run.close();
    engine.close();
  }

  private static Source npy(String type, boolean byColumns, String shape, byte[] body) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (byColumns ? "True" : "False")
            + ", 'shape': "
            + shape
            + ", }\n";
    ByteBuffer file =
        ByteBuffer.allocate(10 + header.length() + body.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length());
    return Source.bytes(
        "a.npy", file.put(header.getBytes(StandardCharsets.US_ASCII)).put(body).array());
  }

  private String refusal(Source source) {
    return assertThrows(InputException.class, () -> run.read(source, Image.class, Arguments.NONE))
        .getMessage();
  }

  @Test
  void bigEndianColumnsComeOutAsRows() {
    Source source = npy(">i2", true, "(2, 3)", new byte[] {0, 1, 0, 4, 0, 2, 0, 5, 1, 0, -1, -6});
    Tensor tensor = run.read(source, Tensor.class, Arguments.NONE);
    assertEquals(Shape.of(2, 3), tensor.shape());
    assertArrayEquals(new double[] {1, 2, 256, 4, 5, -6}, tensor.values());
  }

  @Test
  void aSignalKeepsItsOneAxis() {
    Image signal =
        run.read(
            npy("<f2", false, "(2,)", new byte[] {0, 0x3c, 0, (byte) 0xb4}),
            Image.class,
            Arguments.NONE);
    run.write(folder.resolve("b.npy"), signal);
    Tensor back = run.read(Source.file(folder.resolve("b.npy")), Tensor.class, Arguments.NONE);
    assertEquals(Shape.of(2), back.shape());
    assertArrayEquals(new double[] {1, -0.25}, back.values());
  }

  @Test
  void whatIsNoImageIsRefusedWithItsCause() {
    byte[] nan = ByteBuffer.allocate(16).putFloat(12, Float.NaN).array();
    assertEquals("a.npy: row 2, column 2 is NaN", refusal(npy(">f4", false, "(2, 2)", nan)));
    assertTrue(refusal(npy("|O", false, "(2,)", nan)).contains("not plain numbers"));
    assertTrue(refusal(npy("<f8", false, "(0, 3)", nan)).contains("no image"));
    assertTrue(refusal(npy("<f8", false, "(99999, 99999)", nan)).contains("entries"));
  }

  @Test
  void bartsFirstDimensionRunsAlongARow() throws IOException {
    ByteBuffer body = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 12).forEach(body::putFloat);
    Files.write(folder.resolve("k.cfl"), body.array());
    Path header =
        Files.writeString(
            folder.resolve("k.hdr"), "# Dimensions\n1 3 2 1 1 \n# Command\nphantom\n");
    Image image = run.read(Source.file(header), Image.class, Arguments.NONE);
    assertArrayEquals(new double[] {0, 2, 4, 1, 3, 5, 6, 8, 10, 7, 9, 11}, image.samples());
    run.write(folder.resolve("u.cfl"), image);
    assertTrue(Files.readString(folder.resolve("u.hdr")).startsWith("# Dimensions\n1 3 2 1 "));

    Files.writeString(header, "# Dimensions\n3 1 1 2\n");
    assertTrue(refusal(Source.file(header)).contains("one coil"));
    Files.writeString(header, "# Dimensions\n3 3\n");
    assertTrue(refusal(Source.file(header)).contains("has 48 bytes, but its header calls for 72"));
  }
}
