package dev.gapless.impl.space;

/**
 * About the k-th smallest of some scores on the rows. It comes from a histogram, so the rows need
 * not be in one place.
 *
 * @param score the rows with less than this are the chosen ones
 * @param count how many those are
 */
public record Cutoff(double score, long count) {
  /** Bins of doubles by their leading bits: eight to each power of two. */
  private static final int SHIFT = 49;

  private static final int BINS = 1 << (63 - SHIFT);

  /** The cutoff under which at least this many sizes lie, or all finite ones. */
  public static Cutoff of(Layout layout, BlockVector scores, long wanted) {
    double[] histogram = layout.collect(Histogram.OF_SIZES, scores, BINS);
    int bins = 0;
    double count = 0;
    do {
      count += histogram[bins++];
    } while (count < wanted && bins < bin(Double.POSITIVE_INFINITY));
    return new Cutoff(Double.longBitsToDouble((long) bins << SHIFT), (long) count);
  }

  private static int bin(double score) {
    return (int) (Double.doubleToRawLongBits(Math.abs(score)) >>> SHIFT);
  }

  private enum Histogram implements RowsTask {
    OF_SIZES;

    @Override
    public double[] run(TermBlock term, double[] scores) {
      double[] counts = new double[BINS];
      for (double score : scores) {
        counts[bin(score)]++;
      }
      return counts;
    }
  }
}
