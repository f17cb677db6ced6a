package dev.gapless.formats.xlsx;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.NullMarked;

/** A workbook's bytes, once it is clear that unpacking them will not exhaust the heap. */
@NullMarked
final class Archive {
  private Archive() {}

  static byte[] read(Source source, Context context) throws IOException {
    byte[] content;
    try (InputStream in = source.open()) {
      content =
          in.readNBytes(
              (int) Math.min(Memory.MAX_ENTRIES, Runtime.getRuntime().maxMemory() / 8 + 1));
    }
    Memory.require(8.0 * content.length, source.name());
    if (content.length < 2 || content[0] != 'P' || content[1] != 'K') {
      throw new InputException(
          source
              + ": not an .xlsx workbook; if it is an older or a protected one, save it again as .xlsx or CSV");
    }
    // The sizes that an archive states may be false, so the parts are unpacked and counted.
    double bytes = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        // Sheets are streamed; the shared strings and the styles are held whole.
        double weight = entry.getName().contains("worksheets/") ? 0.5 : 6;
        try (InputStream in = zip.getInputStream(entry)) {
          int run = 0;
          for (int read = in.read(buffer);
              read >= 0 && entry.getName().matches("(?s).*\\.(xml|rels)");
              read = in.read(buffer)) {
            bytes += weight * read;
            run =
                new String(buffer, 0, read, StandardCharsets.ISO_8859_1).indexOf("<") < 0
                    ? run + read
                    : 0;
            if (run > 1 << 20) {
              throw new InputException(
                  source + ": a cell of the workbook has more than a million characters");
            }
            Memory.require(bytes, source + ", unpacked,");
            context.checkStop();
          }
        }
      }
    }
    return content;
  }
}
