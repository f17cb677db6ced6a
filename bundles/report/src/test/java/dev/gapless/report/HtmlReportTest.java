package dev.gapless.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.report.Exhibit;
import dev.gapless.api.report.Exhibit.Axis;
import dev.gapless.api.report.Exhibit.Chart;
import dev.gapless.api.report.Exhibit.Series;
import dev.gapless.api.report.Exhibit.Style;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  private static Chart chart(boolean logarithmic, Style style, double[] x, double[] y) {
    Axis axis = new Axis("t", logarithmic);
    return new Chart("chart", axis, axis, List.of(new Series("series", style, x, y)));
  }

  @Test
  void hostileTextChangesNoTag() throws IOException {
    String plain = Samples.page("name", List.of(Samples.everything("name")));
    String hostile = Samples.page(Samples.HOSTILE, List.of(Samples.everything(Samples.HOSTILE)));
    assertEquals(Samples.all("<(/?\\w+)", plain), Samples.all("<(/?\\w+)", hostile));
    assertEquals(Samples.all("(\")", plain).size(), Samples.all("(\")", hostile).size());
    assertTrue(hostile.contains("&lt;script&gt;"));
  }

  @Test
  void thePageRefersToNothingOutsideItselfAndRepeatsNoIdentifier() throws IOException {
    String page = Samples.page("title", List.of(Samples.everything("name")));
    List<String> ids = Samples.all(" id=\"(.*?)\"", page);
    assertEquals(ids.size(), Set.copyOf(ids).size());
    List<String> targets = Samples.all("(?:src=\"|href=\"|url\\()([^\")]*)", page);
    assertFalse(targets.isEmpty());
    for (String target : targets) {
      assertTrue(target.startsWith("data:") || ids.contains(target.substring(1)), target);
    }
  }

  @Test
  void twentyCurvesAreNamedAFewAtATimeInDifferentColours() throws IOException {
    String page = Samples.page("title", Samples.twenty());
    for (String legend : Samples.all("<ul class=legend>(.*?)</ul>", page)) {
      List<String> colours = Samples.all("color:(#\\w+)", legend);
      assertTrue(colours.size() <= 6);
      assertEquals(colours.size(), Set.copyOf(colours).size());
    }
    for (int i = 0; i < 20; i++) {
      assertEquals(2, Samples.all("<span>(method-" + i + ")</span>", page).size());
    }
    assertTrue(page.length() < 1_000_000, page.length() + " characters");
  }

  @Test
  void awkwardValuesAreDrawnOrLeftOut() throws IOException {
    double[][] cases = {
      {5},
      {3, 3, 3},
      {1e-300, 1, 1e300},
      {1, 1 + 1e-15},
      {1e-200, 2e-200},
      {-1, 0, 2, Double.NaN, 1 / 0.0}
    };
    for (double[] values : cases) {
      for (Style style : Style.values()) {
        for (boolean logarithmic : new boolean[] {false, true}) {
          String page = Samples.page("t", List.of(), chart(logarithmic, style, values, values));
          assertTrue(page.contains("<svg") && !page.contains("NaN"), Arrays.toString(values));
        }
      }
    }
    double[] none = {0, -1};
    assertTrue(
        Samples.page("t", List.of(), chart(true, Style.LINE, none, none)).contains("no points"));
  }

  @Test
  void thinningKeepsASpikeAndSaysWhatItLeavesOut() throws IOException {
    double[] x = IntStream.range(0, 100_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[54_321] = 9;
    for (Style style : List.of(Style.LINE, Style.STEMS)) {
      Series thin = Panel.of(chart(false, style, x, y)).get(0).curves().get(0).series();
      assertTrue(thin.x().length <= 2000);
      assertEquals(9, Arrays.stream(thin.y()).sum());
    }
    Exhibit rows = new Exhibit.Listing("t", List.of("a"), Collections.nCopies(5000, List.of(1)));
    String page = Samples.page("t", List.of(), rows, chart(false, Style.DOTS, x, y));
    assertTrue(page.contains("The first 1,000 of 5,000 rows"));
    assertTrue(page.contains("2,000 of 100,000 points"));
  }

  @Test
  void figuresKeepTheirDigits() {
    assertEquals("1234.5", Figures.of(1234.5, 7));
    assertEquals("2.5e-7", Figures.of(2.47e-7, 2));
    assertEquals("-1e12", Figures.of(-1e12, 7));
    assertEquals("0", Figures.of(0, 7));
    assertEquals("1.234567891", Figures.of(Figures.rounded(1.2345678912, 10)));
  }
}
