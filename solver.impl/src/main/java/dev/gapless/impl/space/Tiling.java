package dev.gapless.impl.space;

/**
 * How a block is cut: into chunks, which threads take, and those into tiles, which stay in cache.
 * It depends on sizes alone, so the number of threads cannot change the order of any sum.
 */
final class Tiling {
  /**
   * Entries of a matrix in one tile: 128 kB, read once for {@code Kx} and again for {@code Kᵀy}.
   */
  private static final long TILE_WORK = 16_384;

  private static final int TILE_ROWS = 1024;

  /** Less work than this does not repay handing it to another thread. */
  private static final long CHUNK_WORK = 65_536;

  private static final int MAX_CHUNKS = 64;

  /** What the vector arithmetic of a step costs for each entry, in entries of a matrix. */
  private static final int ENTRY_WORK = 16;

  final int tile;
  final int chunks;
  private final int size;
  private final int tiles;

  /**
   * Cuts a block.
   *
   * @param step tiles are multiples of this
   * @param work the cost of the block's products
   * @param partial the length of the partial sum that each chunk keeps
   */
  Tiling(int size, long step, long work, long partial) {
    this.size = size;
    long rows = Math.min(TILE_ROWS, TILE_WORK * size / Math.max(1, work));
    rows = Math.max(8, rows / 8 * 8);
    tile = (int) Math.max(1, Math.min(size, (rows + step - 1) / step * step));
    tiles = (int) (((long) size + tile - 1) / tile);
    long wanted = (work + (long) ENTRY_WORK * size) / Math.max(CHUNK_WORK, 64 * partial);
    int count = (int) Math.min(wanted, Math.min(tiles, MAX_CHUNKS));
    chunks = Math.max(1, count & ~1);
  }

  int start(int chunk) {
    return (int) Math.min(size, (long) tiles * chunk / chunks * tile);
  }

  /** The least common multiple, which stops growing once it is past any block's size. */
  static long commonStep(long first, long second) {
    long a = first;
    long b = Math.max(1, second);
    while (b != 0) {
      long rest = a % b;
      a = b;
      b = rest;
    }
    return Math.min(Integer.MAX_VALUE, first / a * Math.max(1, second));
  }
}
