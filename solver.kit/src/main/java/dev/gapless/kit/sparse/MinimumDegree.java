package dev.gapless.kit.sparse;

import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A fill-reducing order by approximate minimum degree on the quotient graph: Amestoy, Davis and
 * Duff, "An approximate minimum degree ordering algorithm" (1996). An eliminated node becomes an
 * element, which stands for the clique of its neighbours.
 */
final class MinimumDegree {
  private static final int[] NONE = {};

  private final int size;

  /** For a node, its neighbours that no element covers; for an element, its members. */
  private final int[][] nodes;

  private final int[] nodeCount;
  private final int[][] elements;
  private final int[] elementCount;

  /** How many nodes one stands for; 0 once it is eliminated, merged or set aside. */
  private final int[] weight;

  /** For a node, its approximate degree; for an element, its members' weight, or −1 if absorbed. */
  private final int[] degree;

  private final int[] outside;
  private final int[] visited;
  private final int[] member;
  private final int[] merged;
  private final int[] lastMerged;
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] scratch;
  private final int[] order;
  private int stamp;
  private int done;
  private int left;
  private int least;

  /** A graph given by the entries of a matrix that holds both triangles. */
  MinimumDegree(Matrix graph) {
    size = graph.rows();
    nodes = new int[size][];
    elements = new int[size][];
    nodeCount = new int[size];
    elementCount = new int[size];
    weight = new int[size];
    degree = new int[size];
    outside = new int[size];
    visited = new int[size];
    member = new int[size];
    merged = new int[size];
    lastMerged = new int[size];
    head = new int[size + 1];
    next = new int[size];
    previous = new int[size];
    scratch = new int[size];
    order = new int[size];
    Arrays.fill(head, -1);
    Arrays.fill(merged, -1);
    Arrays.fill(elements, NONE);
    for (int i = 0; i < size; i++) {
      nodes[i] = Arrays.copyOfRange(graph.indices(), graph.start(i), graph.start(i + 1));
      nodeCount[i] = nodes[i].length;
      lastMerged[i] = i;
    }
  }

  /**
   * The nodes in their order, or null once a factorisation is seen to need more multiplications
   * than this.
   *
   * @param early nodes to take before all others, of which no two may be neighbours
   */
  int @Nullable [] order(IntPredicate early, double most, Context context) {
    // Nearly full rows would be scanned at every step, and belong at the end anyway.
    double dense = Math.max(16, 10 * Math.sqrt(size));
    int end = size;
    for (int i = 0; i < size; i++) {
      if (early.test(i)) {
        order[done++] = i;
      } else if (nodeCount[i] > dense) {
        order[--end] = i;
      } else {
        weight[i] = 1;
        left++;
      }
    }
    double work = 0;
    for (int k = 0; k < done; k++) {
      work += 0.5 * nodeCount[order[k]] * nodeCount[order[k]];
      becomeElement(order[k]);
    }
    if (work > most) {
      return null;
    }
    for (int i = 0; i < size; i++) {
      if (weight[i] > 0) {
        link(i, gather(i));
      }
    }
    for (int step = 0; left > 0 && work <= most; step++) {
      if (step % 256 == 0) {
        context.checkStop();
      }
      while (head[least] < 0) {
        least++;
      }
      int pivot = head[least];
      int before = done;
      eliminate(pivot);
      work += 0.5 * (done - before) * degree[pivot] * degree[pivot];
    }
    return work <= most ? order : null;
  }

  private void becomeElement(int node) {
    for (int other : nodes[node]) {
      if (weight[other] > 0) {
        degree[node]++;
        addElement(other, node);
      }
    }
  }

  private void addElement(int node, int element) {
    if (elementCount[node] == elements[node].length) {
      elements[node] = Arrays.copyOf(elements[node], 2 * elementCount[node] + 2);
    }
    elements[node][elementCount[node]++] = element;
  }

  /** Marks a node's neighbours, lists them in the scratch array, and counts them. */
  private int gather(int node) {
    member[node] = ++stamp;
    int count = collect(node, 0);
    for (int k = 0; k < elementCount[node]; k++) {
      count = collect(elements[node][k], count);
    }
    return count;
  }

  private int collect(int owner, int from) {
    int count = from;
    int[] list = nodes[owner];
    for (int k = 0; k < nodeCount[owner]; k++) {
      if (weight[list[k]] > 0 && member[list[k]] != stamp) {
        member[list[k]] = stamp;
        scratch[count++] = list[k];
      }
    }
    return count;
  }

  private void eliminate(int pivot) {
    unlink(pivot);
    emit(pivot);
    int[] clique = Arrays.copyOf(scratch, gather(pivot));
    for (int k = 0; k < elementCount[pivot]; k++) {
      absorb(elements[pivot][k]);
    }
    nodes[pivot] = clique;
    nodeCount[pivot] = clique.length;
    for (int node : clique) {
      unlink(node);
      subtractFromElements(node);
    }
    long[] signatures = new long[clique.length];
    for (int k = 0; k < clique.length; k++) {
      signatures[k] = ((long) prune(clique[k], pivot) << 32) | clique[k];
    }
    mergeTwins(signatures);
    int total = 0;
    for (int node : clique) {
      total += weight[node];
    }
    degree[pivot] = total;
    for (int node : clique) {
      if (weight[node] > 0) {
        link(node, Math.min(degree[node] + total, left) - weight[node]);
      }
    }
  }

  private void absorb(int element) {
    degree[element] = -1;
    nodes[element] = NONE;
    nodeCount[element] = 0;
  }

  private void emit(int node) {
    for (int twin = node; twin >= 0; twin = merged[twin]) {
      order[done++] = twin;
    }
    left -= weight[node];
    weight[node] = 0;
  }

  /** Leaves, for each element that meets the new clique, the weight of its members outside it. */
  private void subtractFromElements(int node) {
    for (int k = 0; k < elementCount[node]; k++) {
      int element = elements[node][k];
      if (visited[element] != stamp) {
        visited[element] = stamp;
        outside[element] = degree[element];
      }
      outside[element] -= weight[node];
    }
  }

  /**
   * Drops the links that the new element covers, bounds the degree outside it, and returns a hash.
   */
  private int prune(int node, int pivot) {
    long reach = 0;
    int hash = 0;
    int kept = 0;
    for (int k = 0; k < elementCount[node]; k++) {
      int element = elements[node][k];
      if (outside[element] > 0) {
        reach += outside[element];
        hash += element;
        elements[node][kept++] = element;
      } else {
        absorb(element);
      }
    }
    elementCount[node] = kept;
    kept = 0;
    for (int k = 0; k < nodeCount[node]; k++) {
      int other = nodes[node][k];
      if (weight[other] > 0 && member[other] != stamp) {
        reach += weight[other];
        hash += other;
        nodes[node][kept++] = other;
      }
    }
    nodeCount[node] = kept;
    if (reach == 0) {
      emit(node);
    } else {
      degree[node] = (int) Math.min(degree[node], reach);
      addElement(node, pivot);
    }
    return hash;
  }

  /** Nodes with the same links are eliminated together, so one can stand for all. */
  private void mergeTwins(long[] signatures) {
    Arrays.sort(signatures);
    for (int k = 0; k < signatures.length; k++) {
      int node = (int) signatures[k];
      for (int l = k + 1;
          weight[node] > 0 && l < signatures.length && signatures[l] >> 32 == signatures[k] >> 32;
          l++) {
        int twin = (int) signatures[l];
        if (weight[twin] > 0
            && same(nodes, nodeCount, node, twin)
            && same(elements, elementCount, node, twin)) {
          weight[node] += weight[twin];
          weight[twin] = 0;
          merged[lastMerged[node]] = twin;
          lastMerged[node] = lastMerged[twin];
        }
      }
    }
  }

  /** Both kinds of list keep the order in which their entries were made. */
  private static boolean same(int[][] lists, int[] counts, int first, int second) {
    return Arrays.equals(lists[first], 0, counts[first], lists[second], 0, counts[second]);
  }

  private void link(int node, int value) {
    degree[node] = value;
    next[node] = head[value];
    previous[node] = -1;
    if (head[value] >= 0) {
      previous[head[value]] = node;
    }
    head[value] = node;
    least = Math.min(least, value);
  }

  private void unlink(int node) {
    if (previous[node] >= 0) {
      next[previous[node]] = next[node];
    } else {
      head[degree[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }
}
