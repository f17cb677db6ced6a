package dev.gapless.problems.model;

import dev.gapless.api.InputException;
import dev.gapless.api.model.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Indices and slices in square brackets. */
record Indexing(Evaluator evaluator) {
  Expression select(Expression array, List<Tree> indices) {
    int[] sizes = array.shape().sizes();
    if (indices.size() > sizes.length) {
      throw new InputException(
          "the shape "
              + array.shape()
              + " cannot take "
              + indices.size()
              + (indices.size() == 1 ? " index" : " indices"));
    }
    List<int[]> chosen = new ArrayList<>();
    List<Integer> kept = new ArrayList<>();
    int lists = 0;
    for (int axis = 0; axis < indices.size(); axis++) {
      Tree index = indices.get(axis);
      Expression value = index.role() == Tree.Role.SLICE ? null : evaluator.expression(index);
      int[] at =
          value == null
              ? slice(index, sizes[axis])
              : checked(index, evaluator.integers(index, value, "an index"), sizes[axis]);
      chosen.add(at);
      if (value == null || value.shape().rank() > 0) {
        kept.add(at.length);
        lists += value == null ? 0 : 1;
      }
    }
    if (lists > 1) {
      return pairs(array, chosen, lists);
    }
    Expression part = array;
    for (int axis = 0; axis < chosen.size(); axis++) {
      part = part.take(axis, chosen.get(axis));
    }
    return part.reshape(
        IntStream.concat(
                kept.stream().mapToInt(Integer::intValue),
                Arrays.stream(sizes).skip(indices.size()))
            .toArray());
  }

  /** {@code X[rows, columns]} with two lists is the entries {@code X[rows[k], columns[k]]}. */
  private static Expression pairs(Expression array, List<int[]> chosen, int lists) {
    int[] flat = new int[chosen.get(0).length];
    if (lists != array.shape().rank() || chosen.stream().anyMatch(at -> at.length != flat.length)) {
      throw new InputException(
          "lists of indices name single entries, so each axis needs one, all of one length; for a block, write X[rows, :][:, columns]");
    }
    for (int axis = 0; axis < lists; axis++) {
      for (int k = 0; k < flat.length; k++) {
        flat[k] = flat[k] * array.shape().size(axis) + chosen.get(axis)[k];
      }
    }
    return array.reshape(array.shape().size()).take(0, flat);
  }

  private static int[] checked(Tree tree, int[] indices, int length) {
    for (int index : indices) {
      if (index < -length || index >= length) {
        throw new Fault(
            tree.at(),
            "the index " + index + " is out of range: indices run from 0 to " + (length - 1));
      }
    }
    return Arrays.stream(indices).map(index -> Math.floorMod(index, length)).toArray();
  }

  private int[] slice(Tree slice, int length) {
    int stride =
        slice.child(2).role() == Tree.Role.OMITTED
            ? 1
            : evaluator.integer(slice.child(2), "a stride");
    if (stride == 0) {
      throw new Fault(slice.child(2).at(), "a stride cannot be 0");
    }
    long from = end(slice.child(0), stride > 0 ? 0 : length - 1, length);
    long to = end(slice.child(1), stride > 0 ? length : -1, length);
    int[] indices =
        LongStream.iterate(
                Math.min(from, stride > 0 ? length : length - 1),
                i -> stride > 0 ? i < to : i > to,
                i -> i + stride)
            .mapToInt(i -> (int) i)
            .toArray();
    if (indices.length == 0) {
      throw new Fault(
          slice.at(),
          "this slice is empty: it runs from " + from + " up to but not including " + to);
    }
    return indices;
  }

  private int end(Tree tree, int omitted, int length) {
    if (tree.role() == Tree.Role.OMITTED) {
      return omitted;
    }
    int index = evaluator.integer(tree, "the end of a slice");
    return index == length ? length : checked(tree, new int[] {index}, length)[0];
  }
}
