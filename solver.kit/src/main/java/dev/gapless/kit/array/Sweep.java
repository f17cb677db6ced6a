package dev.gapless.kit.array;

import dev.gapless.api.compute.Kernels;
import dev.gapless.kit.array.Stencil.Part;
import dev.gapless.kit.array.Stencil.Rule;
import java.util.List;

/** Carries out the parts of a stencil, a whole row of samples at a time. */
final class Sweep {
  private final Lattice lattice;
  private final int inputs;
  private final int outputs;
  private final Part[] parts;
  private final Rule[][] rules;
  private final int[] strides;
  private final Kernels kernels;

  Sweep(Lattice lattice, int inputs, int outputs, List<Part> parts, Kernels kernels) {
    this.lattice = lattice;
    this.inputs = inputs;
    this.outputs = outputs;
    this.parts = parts.toArray(new Part[0]);
    this.rules = parts.stream().map(p -> p.rules().toArray(new Rule[0])).toArray(Rule[][]::new);
    this.strides = new int[] {inputs * lattice.stride(0), inputs * lattice.stride(1)};
    this.kernels = kernels;
  }

  int step() {
    return outputs * lattice.stride(1);
  }

  long work() {
    return 2L * parts.length * lattice.size();
  }

  void add(double scale, double[] x, double[] out, int from, int to) {
    int width = lattice.width();
    for (int line = from / step(), end = to / step(); line < end; line++) {
      for (int c = line * lattice.channels(); c < (line + 1) * lattice.channels(); c++) {
        for (int k = 0; k < parts.length; k++) {
          Part part = parts[k];
          int source = (c * inputs + part.input()) * width;
          int target = (c * outputs + part.output()) * width;
          int direction = rules[k][0] == Rule.SAME ? 1 : 0;
          if (direction == 1 && rules[k][1] == Rule.SAME) {
            along(rules[k][2], scale * part.weight(), x, source, out, target);
          } else {
            across(rules[k], direction, line, scale * part.weight(), x, source, out, target);
          }
        }
      }
    }
  }

  /** The rule across slices or rows, which is not SAME, and those of the later directions. */
  private void across(
      Rule[] rule, int direction, int line, double a, double[] x, int at, double[] out, int to) {
    int position = direction == 0 ? line / lattice.rows() : line % lattice.rows();
    int hasNext = position < lattice.length(direction) - 1 ? 1 : 0;
    int previous = rule[direction] != Rule.FORWARD && position > 0 ? 1 : 0;
    int next = rule[direction] == Rule.BACKWARD ? 0 : hasNext;
    int own = -previous - next;
    if (rule[direction] == Rule.BACKWARD) {
      previous = -previous;
      own = hasNext;
    }
    int stride = strides[direction];
    boolean last = rule[2] == Rule.SAME && (direction == 1 || rule[1] == Rule.SAME);
    if (last && previous + own + next == 0) {
      if (previous != 0) {
        kernels.addDifference(previous * a, x, at - stride, at, out, to, lattice.width());
      }
      if (next != 0) {
        kernels.addDifference(a, x, at + stride, at, out, to, lattice.width());
      }
      return;
    }
    for (int shift = -1; shift <= 1; shift++) {
      int tap = shift < 0 ? previous : shift == 0 ? own : next;
      if (tap != 0 && direction == 0 && rule[1] != Rule.SAME) {
        across(rule, 1, line, tap * a, x, at + shift * stride, out, to);
      } else if (tap != 0) {
        along(rule[2], tap * a, x, at + shift * stride, out, to);
      }
    }
  }

  private void along(Rule rule, double a, double[] x, int at, double[] out, int to) {
    int last = lattice.width() - 1;
    if (rule == Rule.SAME) {
      kernels.add(a, x, at, out, to, last + 1);
    } else if (rule != Rule.BACKWARD) {
      kernels.addDifference(a, x, at + 1, at, out, to, last);
      if (rule == Rule.SECOND) {
        kernels.addDifference(a, x, at, at + 1, out, to + 1, last);
      }
    } else if (last > 0) {
      out[to] += a * x[at];
      kernels.addDifference(a, x, at + 1, at, out, to + 1, last - 1);
      out[to + last] -= a * x[at + last - 1];
    }
  }
}
