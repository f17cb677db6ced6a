package dev.gapless.formats.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Image.Depth;
import dev.gapless.api.data.Source;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureFormatTest {
  private final Engine engine = new Engine(new ClassPathCatalog(), 1);
  private final Run run = engine.open(Settings.defaults());
  @TempDir Path folder;

  @AfterEach
  void close() {
    run.close();
    engine.close();
  }

  private Image read(String name, byte[] bytes) {
    return run.read(Source.bytes(name, bytes), Image.class, Arguments.NONE);
  }

  private byte[] written(String name, Image image) throws IOException {
    run.write(folder.resolve(name), image);
    return Files.readAllBytes(folder.resolve(name));
  }

  private static byte[] encoded(BufferedImage picture, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertTrue(ImageIO.write(picture, format, out));
    return out.toByteArray();
  }

  private static Image random(int slices, int channels, Depth depth) {
    double[] samples =
        new SplittableRandom(1)
            .doubles(slices * 5L * channels * 7)
            .map(v -> depth.store(v) / depth.white())
            .toArray();
    return Image.of(slices, 5, channels, 7, samples).withDepth(depth);
  }

  @Test
  void greyIsReadAsStoredWithNoGamma() throws IOException {
    BufferedImage picture = new BufferedImage(3, 1, BufferedImage.TYPE_USHORT_GRAY);
    picture.getRaster().setSamples(0, 0, 3, 1, 0, new int[] {1, 30_000, 65_535});
    Image image = read("a.png", encoded(picture, "png"));
    assertArrayEquals(new double[] {1 / 65_535.0, 30_000 / 65_535.0, 1}, image.samples());
    assertEquals(Depth.UINT16, image.depth());
  }

  @Test
  void aPaletteGivesItsColoursAndItsOpacity() throws IOException {
    IndexColorModel palette =
        new IndexColorModel(
            8, 2, new byte[] {51, 0}, new byte[] {0, 102}, new byte[] {-1, 0}, new byte[] {-1, 51});
    BufferedImage picture = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_INDEXED, palette);
    picture.getRaster().setSample(0, 0, 0, 1);
    Image image = read("a.png", encoded(picture, "png"));
    assertArrayEquals(new double[] {0, 0.2, 0.4, 0, 0, 1}, image.samples());
    assertArrayEquals(new double[] {0.2, 1}, image.alpha().orElseThrow());
  }

  /** One row of three 16-bit samples, perhaps as differences. */
  private static byte[] tiff(ByteOrder order, boolean differenced) {
    ByteBuffer file = ByteBuffer.allocate(200).order(order);
    file.putShort((short) (order.equals(ByteOrder.BIG_ENDIAN) ? 0x4d4d : 0x4949))
        .putShort((short) 42)
        .putInt(8);
    int[][] tags = {
      {256, 3},
      {257, 1},
      {258, 16},
      {259, 1},
      {262, 1},
      {273, 160},
      {278, 1},
      {279, 6},
      {317, differenced ? 2 : 1}
    };
    file.putShort((short) tags.length);
    for (int[] tag : tags) {
      file.putShort((short) tag[0])
          .putShort((short) 3)
          .putInt(1)
          .putShort((short) tag[1])
          .putShort((short) 0);
    }
    file.position(160).putShort((short) 258).putShort((short) (differenced ? 39_742 : 40_000));
    return file.putShort((short) (differenced ? 7 - 40_000 : 7)).array();
  }

  @Test
  void sixteenBitsAreReadInBothByteOrdersAndAsDifferences() {
    double[] expected = {258 / 65_535.0, 40_000 / 65_535.0, 7 / 65_535.0};
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      assertArrayEquals(expected, read("a.tif", tiff(order, false)).samples());
      assertArrayEquals(expected, read("a.tif", tiff(order, true)).samples());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "png, 1, 1, UINT8, true", "png, 1, 3, UINT16, true", "png, 1, 3, UINT8, false",
        "tif, 3, 1, UINT16, false",
    "tif, 2, 3, FLOAT32, false", "tif, 1, 1, FLOAT64, false", "tif, 1, 1, INT16, false",
        "tif, 1, 3, UINT8, true",
    "npy, 2, 3, UINT16, true", "npy, 2, 2, FLOAT64, false", "cfl, 2, 2, FLOAT32, false"
  })
  void whatIsWrittenComesBackWithItsDepth(
      String extension, int slices, int channels, Depth depth, boolean alpha) {
    Image image = random(slices, channels, depth);
    image = alpha ? image.withAlpha(random(slices, 1, depth).samples()) : image;
    Path file = folder.resolve("a." + extension);
    run.write(file, image);
    Image back = run.read(Source.file(file), Image.class, Arguments.NONE);
    assertEquals(image.shape(), back.shape());
    assertEquals(depth, back.depth());
    assertArrayEquals(image.samples(), back.samples());
    assertArrayEquals(image.alpha().orElse(null), back.alpha().orElse(null));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 24, 0",
    "2, 24, 23",
    "3, 24, 383",
    "4, 24, 360",
    "5, 16, 0",
    "6, 16, 15",
    "7, 16, 383",
    "8, 16, 368"
  })
  void aPhotographIsTurnedUpright(int code, int width, int brightCorner) throws IOException {
    double[] samples = new double[16 * 24];
    Arrays.setAll(samples, i -> i / 24 < 8 && i % 24 < 8 ? 1 : 0);
    byte[] plain = written("a.jpg", Image.grey(16, 24, samples));
    int after = 4 + ByteBuffer.wrap(plain).getChar(4);
    ByteBuffer file = ByteBuffer.allocate(plain.length + 36).put(plain, 0, after);
    file.putShort((short) 0xffe1)
        .putShort((short) 34)
        .put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII));
    file.putInt(8)
        .putShort((short) 1)
        .putShort((short) 274)
        .putShort((short) 3)
        .putInt(1)
        .putInt(code << 16)
        .putInt(0);
    Image image = read("a.jpg", file.put(plain, after, plain.length - after).array());
    assertEquals(width, image.width());
    assertEquals(1, image.samples()[brightCorner], 0.02);
    assertEquals(64, Arrays.stream(image.samples()).sum(), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tif", "jpg", "npy"})
  void aTruncatedFileIsRefusedAndADamagedOneNeverCrashes(String extension) throws IOException {
    String name = "a." + extension;
    byte[] whole = written(name, random(extension.equals("tif") ? 3 : 1, 3, Depth.UINT8));
    for (int length = 0; length < whole.length - 2; length += 7) {
      byte[] cut = Arrays.copyOf(whole, length);
      String message =
          assertThrows(InputException.class, () -> read(name, cut), "at " + length).getMessage();
      assertTrue(message.startsWith(name), message);
    }
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 300; trial++) {
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] = (byte) random.nextInt(256);
      try {
        assertTrue(read(name, damaged).pixels() > 0);
      } catch (InputException refused) {
        assertTrue(refused.getMessage().startsWith(name), refused.getMessage());
      }
    }
  }

  @Test
  void aSmallFileThatClaimsAHugePictureIsRefused() throws IOException {
    byte[] bytes = written("a.png", random(1, 1, Depth.UINT8));
    ByteBuffer header = ByteBuffer.wrap(bytes).putInt(16, 40_000).putInt(20, 40_000);
    CRC32 sum = new CRC32();
    sum.update(bytes, 12, 17);
    header.putInt(29, (int) sum.getValue());
    String message = assertThrows(InputException.class, () -> read("a.png", bytes)).getMessage();
    assertTrue(message.contains("40000 x 40000 pixels"), message);
  }

  @Test
  void aStackIsNotCutDownToFitAFormat() {
    assertThrows(InputException.class, () -> written("a.png", random(2, 1, Depth.UINT8)));
    assertFalse(Files.exists(folder.resolve("a.png")));
  }
}
