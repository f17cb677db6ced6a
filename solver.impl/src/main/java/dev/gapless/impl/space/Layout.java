package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.impl.space.Instruction.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A problem as two spaces of blocks and the operator between them. The dual blocks are the
 * problem's terms and, for whitening, after them a copy of each variable as a term of its own.
 */
public final class Layout {
  private final Problem problem;
  private final Context context;
  private final List<VariableBlock> variables = new ArrayList<>();
  private final List<TermBlock> terms = new ArrayList<>();
  private final Space primal;
  private final Space dual;
  private final int columns;
  private final List<Site> sites;
  private @Nullable Boolean hasMatrices;
  private long products;

  /** Lays a problem out, with or without the copies. */
  public Layout(Problem problem, boolean copies, Context context) {
    this.problem = problem;
    this.context = context;
    List<Term> all = new ArrayList<>(problem.terms());
    Map<String, Integer> indices = new HashMap<>();
    List<List<Coupling>> incoming = new ArrayList<>();
    int[] firstColumns = new int[problem.variables().size() + 1];
    for (Variable variable : problem.variables()) {
      int j = indices.size();
      indices.put(variable.name(), j);
      incoming.add(new ArrayList<>());
      firstColumns[j + 1] = Math.addExact(firstColumns[j], variable.shape().size());
      if (copies) {
        Link itself = Link.of(Operator.identity(variable.shape()), variable);
        all.add(Term.of(variable.name(), variable.function().orElse(Calculus.zero()), itself));
      }
    }
    columns = firstColumns[indices.size()];
    for (Term term : all) {
      List<Coupling> couplings = new ArrayList<>();
      for (Link link : term.links()) {
        int j = Objects.requireNonNull(indices.get(link.variable()));
        Coupling coupling = new Coupling(link, terms.size(), j, firstColumns[j]);
        couplings.add(coupling);
        incoming.get(j).add(coupling);
      }
      terms.add(new TermBlock(terms.size(), term, couplings, context));
    }
    for (Variable variable : problem.variables()) {
      int j = variables.size();
      variables.add(new VariableBlock(j, variable, firstColumns[j], incoming.get(j), context));
    }
    sites = terms.stream().map(TermBlock::site).filter(Objects::nonNull).toList();
    primal = new Space(variables);
    dual = new Space(terms);
    primal.pairWith(dual);
  }

  /** The problem. */
  public Problem problem() {
    return problem;
  }

  /** Kernels and threads. */
  public Context context() {
    return context;
  }

  /** The space of the variables. */
  public Space primal() {
    return primal;
  }

  /** The space of the terms and the copies. */
  public Space dual() {
    return dual;
  }

  /** The variables. */
  public List<VariableBlock> variables() {
    return variables;
  }

  /** The problem's own terms. */
  public List<TermBlock> terms() {
    return terms.subList(0, problem.terms().size());
  }

  /** The copy of a variable among the dual blocks. */
  public TermBlock copy(VariableBlock variable) {
    return terms.get(problem.terms().size() + variable.index());
  }

  /** Whether a dual block is one of the problem's own terms. */
  public boolean isTerm(int block) {
    return block < problem.terms().size();
  }

  /** A new dual vector over the problem's own terms. */
  public BlockVector termVector() {
    return dual.vector(this::isTerm);
  }

  /** The entries of all variables. */
  public int columns() {
    return columns;
  }

  /** The rows of all terms. */
  public long rows() {
    long rows = 0;
    for (TermBlock term : terms()) {
      rows += term.rows();
    }
    return rows;
  }

  /**
   * The cost of a product with {@code K} and one with {@code Kᵀ}, and the arithmetic around them.
   */
  public double stepWork() {
    double work = 16.0 * (rows() + columns) + 2000;
    for (TermBlock term : terms()) {
      work += 2.0 * term.work();
    }
    return work;
  }

  /** Whether the rows of some term lie on other machines. */
  public boolean isDistributed() {
    return !sites.isEmpty();
  }

  /** Whether the entries of every term's operators are at hand, wherever its rows lie. */
  public boolean hasMatrices() {
    if (hasMatrices == null) {
      hasMatrices = hasMatrices(problem);
    }
    return hasMatrices;
  }

  /** Whether the entries of a problem's operators are at hand. */
  public static boolean hasMatrices(Problem problem) {
    // An identity makes its entries on demand, so it is asked last.
    for (boolean isometries : new boolean[] {false, true}) {
      for (Term term : problem.terms()) {
        for (Link link : term.links()) {
          Operator operator = link.operator();
          if (term.spread().isEmpty()
              && Double.isNaN(operator.isometry()) != isometries
              && operator.matrix().isEmpty()) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The products with {@code K} or {@code Kᵀ} so far. */
  public long products() {
    return products;
  }

  /**
   * Records {@code out = a Kx}, or adds that; {@code weighted} multiplies by the terms' weights.
   */
  public void apply(double a, BlockVector x, boolean weighted, boolean add, BlockVector out) {
    primal.requireOwn(x);
    dual.product(a, x, weighted, add, out);
    products++;
  }

  /**
   * Records {@code out = a Kᵀy}, or adds that; {@code weighted} multiplies by the variables'
   * weights.
   */
  public void adjoint(double a, BlockVector y, boolean weighted, boolean add, BlockVector out) {
    dual.record(Op.SCATTER, y).x = out;
    if (isDistributed()) {
      // A round may be cancelled, so it is made here and not within a pass, which would be cut
      // short.
      dual.flush();
      for (TermBlock term : terms) {
        Site site = term.site();
        if (site != null && y.has(term.index())) {
          site.exchange();
        }
      }
    }
    primal.product(a, y, weighted, add, out);
    products++;
  }

  /** Records {@code out = Kx − b}, in the problem's own units. */
  public void residual(BlockVector x, BlockVector out) {
    apply(1, x, false, false, out);
    dual.shift(-1, false, out);
  }

  /** The sum of a task's results over the blocks that the vector has. */
  public double[] collect(RowsTask task, BlockVector vector, int length) {
    double[] total = null;
    for (TermBlock term : terms) {
      if (vector.has(term.index())) {
        double[] part = term.sum((block, parts) -> task.run(block, parts[0]), vector);
        if (total == null) {
          total = part;
        } else {
          Loops.pair(total, 1, total, 1, part, 0, length);
        }
      }
    }
    return total == null ? new double[length] : total;
  }

  /** What a query finds in one term: one array for each piece in which the term's rows are held. */
  public List<double[]> gather(TermBlock term, RowsQuery query, BlockVector... vectors) {
    return term.gather(query, vectors);
  }

  /** Sets entries of one term from pairs of index and value, in the pieces of {@link #gather}. */
  public void assign(TermBlock term, List<double[]> pairs, BlockVector out) {
    dual.settle();
    Site site = term.site();
    if (site != null) {
      site.assign(out.part(term.index()), pairs);
    } else {
      Loops.assign(out.part(term.index()), pairs.get(0));
    }
  }

  /** Copies a primal vector into one array, variable after variable. */
  public void flatten(BlockVector x, double[] out) {
    for (int j = 0; j < variables.size(); j++) {
      VariableBlock variable = variables.get(j);
      System.arraycopy(x.entries(j), 0, out, variable.firstColumn(), variable.size());
    }
  }

  /** The inverse of {@link #flatten}. */
  public void unflatten(double[] all, BlockVector out) {
    for (int j = 0; j < variables.size(); j++) {
      VariableBlock variable = variables.get(j);
      System.arraycopy(all, variable.firstColumn(), out.entries(j), 0, variable.size());
    }
  }
}
