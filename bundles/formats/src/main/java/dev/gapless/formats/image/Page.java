package dev.gapless.formats.image;

import java.awt.image.WritableRaster;
import org.jspecify.annotations.NullMarked;

/**
 * What the decoder leaves undone for one picture of a file.
 *
 * @param differenced the length of the runs in which each sample is stored as its difference from
 *     the last; 0 if samples are stored as they are
 * @param unsigned whether samples of 32 bits, which a raster takes as signed, have no sign
 */
@NullMarked
record Page(int differenced, boolean unsigned) {
  static final Page PLAIN = new Page(0, false);

  /** Adds up the differences. A raster drops the bits that overflow, as the encoder did. */
  void mend(WritableRaster raster) {
    int[] row = new int[raster.getWidth()];
    for (int y = 0; differenced > 0 && y < raster.getHeight(); y++) {
      for (int band = 0; band < raster.getNumBands(); band++) {
        raster.getSamples(0, y, row.length, 1, band, row);
        for (int x = 1; x < row.length; x++) {
          row[x] += x % differenced == 0 ? 0 : row[x - 1];
        }
        raster.setSamples(0, y, row.length, 1, band, row);
      }
    }
  }
}
