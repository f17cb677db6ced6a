package dev.gapless.report;

import dev.gapless.api.report.Exhibit;
import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Puts exhibits on a page. */
final class Exhibits {
  private static final int MAX_ROWS = 1000;
  private static final int MAX_COLUMNS = 100;

  private final Page page;
  private int plots;

  Exhibits(Page page) {
    this.page = page;
  }

  void section(String heading, List<Exhibit> exhibits) throws IOException {
    if (!exhibits.isEmpty()) {
      page.element("h2", heading);
      add(exhibits);
    }
  }

  void add(List<Exhibit> exhibits) throws IOException {
    // Three plots fit in a row, where two columns would leave a hole.
    boolean three =
        exhibits.size() == 3
            && exhibits.stream()
                .allMatch(
                    e ->
                        e instanceof Exhibit.Chart chart
                            ? chart.series().size() <= 2
                            : e instanceof Exhibit.Picture);
    page.open(three ? "div class='exhibits three'" : "div class=exhibits");
    for (Exhibit exhibit : exhibits) {
      if (exhibit instanceof Exhibit.Listing listing) {
        listing(listing);
      } else if (exhibit instanceof Exhibit.Chart chart) {
        Panel.of(chart).forEach(panel -> panel(panel, three));
      } else if (exhibit instanceof Exhibit.Picture picture) {
        picture(picture);
      }
    }
    page.close();
  }

  private void listing(Exhibit.Listing listing) {
    List<List<Object>> rows = first(listing.rows(), MAX_ROWS);
    List<String> header = first(listing.header(), MAX_COLUMNS);
    page.open(header.size() > 4 ? "figure class=wide" : "figure");
    page.element("figcaption", listing.title());
    page.open(rows.size() > 30 ? "div class='table long'" : "div class=table");
    page.open("table").open("tr");
    List<Object> top = rows.isEmpty() ? List.of() : rows.get(0);
    for (int c = 0; c < header.size(); c++) {
      page.element(
          c < top.size() && top.get(c) instanceof Number ? "th class=n" : "th", header.get(c));
    }
    page.close();
    for (List<Object> row : rows) {
      page.open("tr");
      for (Object cell : first(row, MAX_COLUMNS)) {
        if (cell instanceof Number number) {
          page.element("td class=n", Figures.of(number));
        } else {
          page.element("td", cell.toString());
        }
      }
      page.close();
    }
    page.close().close();
    cutShort(rows.size(), listing.rows().size(), "rows");
    cutShort(header.size(), listing.header().size(), "columns");
    page.close();
  }

  private static <T> List<T> first(List<T> items, int most) {
    return items.subList(0, Math.min(most, items.size()));
  }

  private void cutShort(int shown, int all, String what) {
    if (shown < all) {
      page.element(
          "p class=note", String.format(Locale.ROOT, "The first %,d of %,d %s.", shown, all, what));
    }
  }

  private void panel(Panel panel, boolean narrow) {
    page.open("figure").element("figcaption", panel.title());
    if (panel.curves().isEmpty()) {
      page.element("p class=note", "There are no points to draw.").close();
      return;
    }
    try {
      String svg = Plot.svg(panel, "plot" + plots++, narrow);
      page.open("div class=plot").element("span class=y", panel.y().label()).markup(svg);
      page.element("span class=x", panel.x().label()).close();
    } catch (LinkageError | InternalError | AWTError noFonts) {
      // The rest of the report is worth having on a server whose Java cannot draw text.
      page.element(
          "p class=note", "No plot: this Java finds no fonts. Install fontconfig and a font.");
    }
    page.open("ul class=legend");
    for (Panel.Curve curve : panel.curves()) {
      if (curve.colour() != Panel.BACKGROUND) {
        String style = curve.series().style().name().toLowerCase(Locale.ROOT);
        page.open("li")
            .element(
                String.format(Locale.ROOT, "i class=%s style=color:#%06x", style, curve.colour()),
                "")
            .element("span", curve.series().name())
            .close();
      }
    }
    page.close();
    panel.notes().forEach(note -> page.element("p class=note", note));
    page.close();
  }

  private void picture(Exhibit.Picture picture) throws IOException {
    int width = picture.width();
    int height = picture.height();
    page.open("figure").element("figcaption", picture.title());
    if (width > 0 && height > 0) {
      BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
      image.setRGB(0, 0, width, height, picture.argb(), 0, width);
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
        ImageIO.write(image, "png", out);
      }
      page.markup(width < 400 ? "<img class=small" : "<img")
          .markup(" alt=\"" + Page.escape(picture.title()) + "\" src=\"data:image/png;base64,")
          .markup(Base64.getEncoder().encodeToString(png.toByteArray()) + "\">");
    }
    page.element("p class=note", width + " × " + height + " pixels").close();
  }
}
