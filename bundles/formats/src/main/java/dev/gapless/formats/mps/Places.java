package dev.gapless.formats.mps;

import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/** The places of a matrix that have been given an entry: a hash set that boxes nothing. */
@NullMarked
final class Places {
  private long[] slots = new long[64];
  private int count;

  /** False if the place has an entry already. */
  boolean add(int row, int column) {
    if (2 * count >= slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      Arrays.stream(old).filter(key -> key != 0).forEach(key -> slots[find(key)] = key);
    }
    long key = ((row + 1L) << 32) | column;
    int slot = find(key);
    if (slots[slot] == key) {
      return false;
    }
    slots[slot] = key;
    count++;
    return true;
  }

  private int find(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slots.length - 1L));
    while (slots[slot] != 0 && slots[slot] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
