package dev.gapless.problems.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.report.Exhibit;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Saved fits, and what they say of new rows. */
class PredictTest {
  /** Saved by version 1.0.0, and never to be changed: every later version must read it. */
  private static final Source RELEASED = Fits.file("fit-version-1.json");

  @AutoClose private final Fits fits = new Fits();

  private double[] predicted(Source fit, Source rows) {
    return fits.predict(fit, rows, "").rows().stream()
        .mapToDouble(row -> (Double) row.get(row.size() - 1))
        .toArray();
  }

  private Source saved(String family, Source rows, String options) {
    return fits.saved(fits.optimal(family, rows, options));
  }

  @Test
  void columnsAreMatchedByNameAndTheOthersAreNotRead() {
    Source fit =
        saved(
            "lad-lasso",
            Fits.table("a,b,g,y/1,0,u,3/0,1,u,4/2,2,u,11/1,1,v,16/3,0,v,17"),
            "lambda=0 standardize=on");
    assertArrayEquals(
        new double[] {33, 3},
        predicted(fit, Fits.table("when;G;b;y;a/2024-01-01;v;4;;5/2024-01-02;u;1;NA;-0,5")),
        1e-6);
    Fits.assertRefused(() -> predicted(fit, Fits.table("a,g/1,u")), "t.csv", "\"b\"");
    Fits.assertRefused(
        () -> predicted(fit, Fits.table("a,b,g/1,1,u/1,1,w")),
        "line 3",
        "has not seen the level \"w\"");
    Fits.assertRefused(() -> predicted(fit, Fits.table("a,b,g/1,,u")), "line 2", "--missing drop");
    Exhibit.Listing some = fits.predict(fit, Fits.table("a,b,g/1,,u/1,1,u"), "missing=drop");
    assertEquals(List.of("line", "prediction"), some.header());
    assertEquals(3, some.rows().get(0).get(0));
  }

  @Test
  void columnsThatMayHaveMovedAreRefused() {
    Source unnamed = saved("lad-lasso", Fits.table("2,1,7/4,2,7/6,3,7"), "lambda=0.1 target=1");
    Fits.assertRefused(() -> predicted(unnamed, Fits.table("1,7/2,7")), "column3");
    Source numbered = saved("lad-lasso", Fits.table("2,y/1,2/2,4/3,6"), "lambda=0.1 header=yes");
    Fits.assertRefused(
        () -> predicted(numbered, Fits.table("a,b/1,7")), "no column is named \"2\"");
  }

  @Test
  void aFitOfOnlyAnInterceptPredictsEveryRow() {
    Source fit = saved("lasso", Fits.table("a,y/1,2/2,4"), "lambda=100");
    assertArrayEquals(new double[] {3, 3}, predicted(fit, Fits.table("a/1/2")), 1e-6);
    assertArrayEquals(
        new double[] {3, 3}, predicted(fit, Fits.text("t.libsvm", "0 1:1\n0 2:1")), 1e-6);
  }

  @Test
  void groupsGetTheirOwnSharesAndMeans() {
    Source groups = Fits.table("g/u/v");
    Source shares =
        saved(
            "logistic",
            Fits.table("g,y/u,sold/u,kept/u,kept/u,kept/v,sold/v,sold/v,kept"),
            "lambda=0");
    assertArrayEquals(new double[] {0.25, 2.0 / 3}, predicted(shares, groups), 1e-3);
    assertEquals(
        List.of("kept", "sold"),
        fits.predict(shares, groups, "").rows().stream().map(row -> row.get(0)).toList());
    assertArrayEquals(
        new double[] {2, 7},
        predicted(
            saved("poisson-regression", Fits.table("g,y/u,1/u,3/v,6/v,8"), "lambda=0"), groups),
        1e-2);
    Source margin = saved("svm", Fits.table("a,y/1,10/2,10/-1,9/-2,9"), "lambda=0.1");
    assertEquals("10", fits.predict(margin, Fits.table("a/5"), "").rows().get(0).get(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aLibsvmFileMayBeNarrowerOrWiderThanTheOneThatWasFitted(int first) {
    String rows =
        "2 A:1\n3 B:1\n5 C:1\n10 A:1 B:1 C:1\n0\n"
            .replace("A", "" + first)
            .replace("B", "" + (first + 1))
            .replace("C", "" + (first + 2));
    Source fit = saved("lad-lasso", Fits.text("t.libsvm", rows), "lambda=0");
    assertArrayEquals(
        new double[] {6}, predicted(fit, Fits.text("n.libsvm", "0 " + (first + 1) + ":2")), 1e-6);
    assertArrayEquals(
        new double[] {7},
        predicted(fit, Fits.text("w.libsvm", first + ":1 " + (first + 2) + ":1 90:4")),
        1e-6);
  }

  @Test
  void theFirstVersionOfTheFormatStillOpens() {

    Exhibit.Listing listing = fits.predict(RELEASED, Fits.table("site,d,a/west,3,2"), "");
    assertEquals(List.of("prediction", "probability of yes"), listing.header());
    assertEquals(
        1
            / (1
                + Math.exp(
                    -(-0.14297991285265121
                        + 2 * 0.0009824768809661988
                        + 3 * 0.0
                        + 0.7848263684969476))),
        (Double) listing.rows().get(0).get(1),
        1e-15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\" : 1 | \"version\" : 2 | use a newer gapless",
        "gapless-fit | other | not a saved fit",
        "\"intercept\" | \"offset\" | damaged at \"intercept\"",
        "\"classes\" : | \"classes\" | not valid JSON"
      })
  void aNewerOrDamagedFitIsRefused(String part, String replacement, String message)
      throws IOException {
    try (InputStream in = RELEASED.open()) {
      String text =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).replace(part, replacement);
      Fits.assertRefused(
          () -> predicted(Fits.text("fit.json", text), Fits.table("site,d,a/west,3,2")),
          "fit.json",
          message);
    }
  }

  @Test
  void formulasAreInertInWhatIsWritten() {
    Source rows = Fits.table("=1+1,y/1,@a/2,@a/-1,-b/-2,-b");
    Outcome outcome = fits.optimal("svm", rows, "lambda=0.1");
    assertTrue(fits.written("csv", outcome.output("csv")).contains("\n'=1+1,"));
    assertEquals(
        List.of("prediction", "'@a", "'@a", "'-b", "'-b"),
        fits.written("csv", fits.predict(fits.saved(outcome), rows, ""))
            .lines()
            .map(line -> line.replaceAll(",.*", ""))
            .toList());
  }
}
