package dev.gapless.impl.certify;

/** How much a check may spend on repairing the dual point. */
public enum Effort {
  /** Nothing: the answer is wanted now. */
  LEAST,
  /** A small share of the work so far. */
  FAIR,
  /** Whatever helps: this is the last check. */
  MOST
}
