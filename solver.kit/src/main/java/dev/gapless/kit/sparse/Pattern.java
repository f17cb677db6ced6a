package dev.gapless.kit.sparse;

import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import java.util.Arrays;

/**
 * Where the entries of a factor lie: the elimination tree, and its runs of columns with the same
 * rows, which are stored as dense panels. See Davis, "Direct methods for sparse linear systems"
 * (2006), chapter 4.
 */
final class Pattern {
  /** The most columns in a panel: its part of an update stays in cache. */
  static final int WIDEST = 48;

  /** The node at each place of the order, and the place of each node. */
  final int[] order;

  final int[] place;

  /** The first column of each panel, and after them the number of columns. */
  final int[] first;

  final int[] panelOf;

  /** The stored entries, and the multiplications of one factorisation. */
  final double entries;

  final double multiplications;

  private final Matrix graph;
  private final int[] parent;
  private final int[] heights;

  Pattern(Matrix graph, int[] proposed, Context context) {
    this.graph = graph;
    int size = proposed.length;
    int[] visits = postorder(tree(proposed, inverse(proposed)));
    order = new int[size];
    Arrays.setAll(order, k -> proposed[visits[k]]);
    place = inverse(order);
    parent = tree(order, place);
    heights = heights(context);
    panelOf = new int[size];
    int[] starts = new int[size + 1];
    int panels = 0;
    double stored = 0;
    double products = 0;
    for (int j = 0; j < size; j++) {
      if (j == 0
          || parent[j - 1] != j
          || heights[j - 1] != heights[j] + 1
          || j - starts[panels - 1] == WIDEST) {
        starts[panels++] = j;
      }
      panelOf[j] = panels - 1;
      stored += heights[starts[panels - 1]];
      products += 0.5 * heights[j] * heights[j];
    }
    starts[panels] = size;
    first = Arrays.copyOf(starts, panels + 1);
    entries = stored;
    multiplications = products;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < inverse.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }

  private int[] tree(int[] nodes, int[] places) {
    int[] parents = new int[nodes.length];
    int[] ancestors = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      parents[i] = -1;
      ancestors[i] = -1;
      for (int k = graph.start(nodes[i]); k < graph.start(nodes[i] + 1); k++) {
        int j = places[graph.indices()[k]];
        while (j >= 0 && j < i) {
          int above = ancestors[j];
          ancestors[j] = i;
          parents[j] = above < 0 ? i : parents[j];
          j = above;
        }
      }
    }
    return parents;
  }

  /** Each subtree gets a run of places, with its root last. */
  private static int[] postorder(int[] parents) {
    int size = parents.length;
    int[] sizes = new int[size];
    for (int j = 0; j < size; j++) {
      sizes[j]++;
      if (parents[j] >= 0) {
        sizes[parents[j]] += sizes[j];
      }
    }
    int[] free = new int[size + 1];
    free[size] = size;
    int[] visits = new int[size];
    for (int j = size - 1; j >= 0; j--) {
      int above = parents[j] < 0 ? size : parents[j];
      free[j] = free[above] - 1;
      free[above] -= sizes[j];
      visits[free[j]] = j;
    }
    return visits;
  }

  /** The entries of each column, its diagonal included. */
  private int[] heights(Context context) {
    int[] counts = new int[order.length];
    int[] seen = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      if (i % 1024 == 0) {
        context.checkStop();
      }
      seen[i] = i;
      counts[i] = 1;
      for (int k = graph.start(order[i]); k < graph.start(order[i] + 1); k++) {
        for (int j = place[graph.indices()[k]]; j < i && seen[j] != i; j = parent[j]) {
          seen[j] = i;
          counts[j]++;
        }
      }
    }
    return counts;
  }

  /** The rows of each panel, rising; its own columns come first. */
  int[][] rows() {
    int[][] rows = new int[first.length - 1][];
    Arrays.setAll(rows, panel -> new int[heights[first[panel]]]);
    int[] filled = new int[rows.length];
    for (int i = 0; i < order.length; i++) {
      rows[panelOf[i]][filled[panelOf[i]]++] = i;
      for (int k = graph.start(order[i]); k < graph.start(order[i] + 1); k++) {
        int j = place[graph.indices()[k]];
        while (j < i && rows[panelOf[j]][filled[panelOf[j]] - 1] != i) {
          int panel = panelOf[j];
          rows[panel][filled[panel]++] = i;
          j = parent[first[panel + 1] - 1];
        }
      }
    }
    return rows;
  }
}
