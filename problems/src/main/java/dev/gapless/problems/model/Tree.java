package dev.gapless.problems.model;

import java.util.List;

/**
 * A parsed formula.
 *
 * @param at the character to blame for it
 */
record Tree(Role role, int at, String text, List<Tree> children) {
  /** What a tree is, and what its text and children mean. */
  enum Role {
    NUMBER,
    NAME,
    /** Text in double quotes. */
    TEXT,
    /** A name and its arguments. */
    CALL,
    /** {@code text=child} among a call's arguments. */
    KEYWORD,
    /** Items in square brackets. */
    LIST,
    /** Items in round brackets, with commas. */
    TUPLE,
    /** An operand, and then {@link #STEP}s that are applied from the left. */
    CHAIN,
    /** A chain whose steps add and subtract. */
    SUM,
    /** An operator and what stands on its right: nothing, one operand, or indices. */
    STEP,
    /** Start, end and stride, of which any may be {@link #OMITTED}. */
    SLICE,
    OMITTED,
    /** An operand, and then a {@link #STEP} for each comparison. */
    RELATION
  }

  Tree child(int index) {
    return children.get(index);
  }

  List<Tree> rest() {
    return children.subList(1, children.size());
  }
}
