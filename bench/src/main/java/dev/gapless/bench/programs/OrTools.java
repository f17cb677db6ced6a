package dev.gapless.bench.programs;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.gapless.api.Arguments;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.kit.program.Program;
import org.jspecify.annotations.NullMarked;

/** PDLP or HiGHS through OR-Tools, on the linear program that our own reader finds in the file. */
@NullMarked
final class OrTools implements Contender {
  /** The solvers; PDLP's presolve is Glop's, and is off by default. */
  enum Peer {
    PDLP,
    PRESOLVED_PDLP,
    HIGHS
  }

  private final Solver reader;
  private final Peer peer;

  /** Loads the native library, or throws a {@link LinkageError} or a {@link RuntimeException}. */
  OrTools(Solver reader, Peer peer) {
    Loader.loadNativeLibraries();
    this.reader = reader;
    this.peer = peer;
  }

  @Override
  public Finding solve(Entry entry, double tolerance, double seconds) {
    boolean pdlp = peer != Peer.HIGHS;
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(model(entry))
            .setSolverType(
                pdlp
                    ? MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING
                    : MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING)
            .setSolverTimeLimitSeconds(seconds)
            .setSolverSpecificParameters(
                pdlp
                    ? "num_threads: 1 presolve_options { use_glop: "
                        + (peer == Peer.PRESOLVED_PDLP)
                        + " } termination_criteria { simple_optimality_criteria { eps_optimal_absolute: "
                        + tolerance
                        + " eps_optimal_relative: "
                        + tolerance
                        + " } }"
                    : "threads=1\noutput_flag=false")
            .build();
    long start = System.nanoTime();
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    double taken = (System.nanoTime() - start) * 1e-9;
    Status status =
        switch (response.getStatus()) {
          case MPSOLVER_OPTIMAL -> Status.OPTIMAL;
          case MPSOLVER_INFEASIBLE -> Status.INFEASIBLE;
          case MPSOLVER_UNBOUNDED -> Status.UNBOUNDED;
          default -> taken < seconds ? Status.NUMERICAL_ERROR : Status.TIME_LIMIT;
        };
    return new Finding(status, response.getObjectiveValue(), taken);
  }

  private MPModelProto model(Entry entry) {
    Program program;
    try (Run run = reader.open(Settings.defaults())) {
      program = run.read(Source.file(entry.file()), Program.class, Arguments.NONE);
    }
    MPModelProto.Builder model =
        MPModelProto.newBuilder()
            .setMaximize(program.maximize())
            .setObjectiveOffset(program.constant());
    for (int j = 0; j < program.cost().length; j++) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(program.variables().lower()[j])
              .setUpperBound(program.variables().upper()[j])
              .setObjectiveCoefficient(program.cost()[j]));
    }
    Matrix a = program.matrix();
    for (int i = 0; i < a.rows(); i++) {
      MPConstraintProto.Builder row =
          MPConstraintProto.newBuilder()
              .setLowerBound(program.rows().lower()[i])
              .setUpperBound(program.rows().upper()[i]);
      for (int k = a.start(i); k < a.start(i + 1); k++) {
        row.addVarIndex(a.column(i, k)).addCoefficient(a.values()[k]);
      }
      model.addConstraint(row);
    }
    return model.build();
  }
}
