package dev.gapless.problems.sdp;

import dev.gapless.api.Result;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.problem.Point;
import dev.gapless.api.report.Exhibit;
import dev.gapless.kit.program.Answers;
import dev.gapless.kit.program.SemidefiniteProgram;
import dev.gapless.kit.program.SemidefiniteProgram.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/**
 * The answer in SDPA's terms: {@code x}, and the positive semidefinite {@code Y} with {@code ⟨F_i,
 * Y⟩ = c_i}.
 */
@NullMarked
final class Solution {
  private final List<Block> blocks;
  private final Result result;

  Solution(SemidefiniteProgram program, Result result) {
    this.blocks = program.blocks();
    this.result = result;
  }

  Outcome outcome() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("solution", Map.of(Sdp.X, result.point().value(Sdp.X)));
    json.put("duals", matrices(result.point()));
    result
        .ray()
        .ifPresent(
            ray ->
                json.put(
                    "ray",
                    result.status() == Status.INFEASIBLE
                        ? Map.of("Y", matrices(ray))
                        : Map.of(Sdp.X, ray.value(Sdp.X))));
    Outcome outcome = Outcome.of(result).withListings(this::listings);
    for (Map.Entry<String, Object> entry : json.entrySet()) {
      outcome = outcome.withJson(entry.getKey(), entry.getValue());
    }
    return outcome.withOutput(
        extension -> extension.equals("json") ? Answers.document(result, json) : table());
  }

  /** The engine's multipliers lie in the polar cone, so they are {@code −Y}. */
  private List<Tensor> matrices(Point point) {
    List<Tensor> matrices = new ArrayList<>();
    for (Block block : blocks) {
      Shape shape =
          block.diagonal() ? Shape.of(block.order()) : Shape.of(block.order(), block.order());
      matrices.add(
          new Tensor(
              shape,
              Arrays.stream(point.multipliers(Sdp.term(matrices.size())))
                  .map(y -> 0 - y)
                  .toArray()));
    }
    return matrices;
  }

  private List<Exhibit.Listing> listings() {
    if (result.status() == Status.INFEASIBLE) {
      return List.of();
    }
    double[] x = result.ray().orElse(result.point()).value(Sdp.X);
    return List.of(
        new Exhibit.Listing(
            result.ray().isPresent() ? "Direction of endless improvement" : "Variables",
            List.of("variable", "value"),
            IntStream.range(0, x.length)
                .mapToObj(i -> List.<Object>of("x" + (i + 1), x[i]))
                .toList()));
  }

  /** A row for each variable, and for each entry in the upper triangles of {@code Y}. */
  private Exhibit.Listing table() {
    int width = result.ray().isPresent() ? 6 : 5;
    Point ray = result.ray().orElse(result.point());
    List<List<Object>> rows = new ArrayList<>();
    double[] x = result.point().value(Sdp.X);
    for (int i = 0; i < x.length; i++) {
      rows.add(List.<Object>of(Sdp.X, "", i + 1, "", x[i], ray.value(Sdp.X)[i]).subList(0, width));
    }
    List<Tensor> duals = matrices(result.point());
    List<Tensor> proof = matrices(ray);
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      for (int i = 0; i < block.order(); i++) {
        for (int j = i; j < (block.diagonal() ? i + 1 : block.order()); j++) {
          int at = block.diagonal() ? i : i * block.order() + j;
          rows.add(
              List.<Object>of(
                      "Y",
                      b + 1,
                      i + 1,
                      j + 1,
                      duals.get(b).values()[at],
                      proof.get(b).values()[at])
                  .subList(0, width));
        }
      }
    }
    return new Exhibit.Listing(
        "Solution",
        List.of("name", "block", "row", "column", "value", "ray").subList(0, width),
        rows);
  }
}
