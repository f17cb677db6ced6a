package dev.gapless.bench.speed;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Table;

/**
 * LAD-lasso for HiGHS and PDLP, in the form that they solve fastest: maximise {@code ⟨y, u⟩} over
 * {@code |u| ≤ 1} with {@code |Xᵀu| ≤ λ}. A time is infinite at the limit, and NaN without
 * OR-Tools.
 */
record DualProgram(Table table, double lambda) {
  double highs(double limit) {
    return solve(
        MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING,
        "solver=ipm\nrun_crossover=off\npresolve=off\nipm_optimality_tolerance=1e-6\noutput_flag=false",
        limit);
  }

  double pdlp(double tolerance, double limit) {
    return solve(
        MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING,
        "num_threads: "
            + Runtime.getRuntime().availableProcessors()
            + " termination_criteria { simple_optimality_criteria { eps_optimal_absolute: "
            + tolerance
            + " eps_optimal_relative: "
            + tolerance
            + " } }",
        limit);
  }

  private double solve(MPModelRequest.SolverType type, String parameters, double limit) {
    try {
      Loader.loadNativeLibraries();
    } catch (LinkageError | RuntimeException missing) {
      return Double.NaN;
    }
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(model())
            .setSolverType(type)
            .setSolverTimeLimitSeconds(limit)
            .setSolverSpecificParameters(parameters)
            .build();
    long start = System.nanoTime();
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    double seconds = (System.nanoTime() - start) / 1e9;
    return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
        ? seconds
        : seconds >= limit ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  private MPModelProto model() {
    Matrix columns = table.values().transpose();
    MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);
    for (double target : table.column(columns.rows() - 1)) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(-1)
              .setUpperBound(1)
              .setObjectiveCoefficient(target));
    }
    for (int j = 0; j < columns.rows() - 1; j++) {
      MPConstraintProto.Builder row =
          MPConstraintProto.newBuilder().setLowerBound(-lambda).setUpperBound(lambda);
      for (int k = columns.start(j); k < columns.start(j + 1); k++) {
        row.addVarIndex(columns.column(j, k)).addCoefficient(columns.values()[k]);
      }
      model.addConstraint(row);
    }
    return model.build();
  }
}
