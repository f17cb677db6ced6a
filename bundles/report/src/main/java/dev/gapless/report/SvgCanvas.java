package dev.gapless.report;

import java.awt.Paint;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Batik's canvas, for an element that stands in a page. It joins the segments that XChart draws one
 * by one into a path: that is a tenth of the size, and dashes run on from segment to segment.
 */
final class SvgCanvas extends SVGGraphics2D {
  private @Nullable Path2D path;
  private Paint pathPaint = getPaint();
  private Stroke pathStroke = getStroke();
  private @Nullable Shape pathClip;

  private SvgCanvas(SVGGeneratorContext context) {
    super(context, true);
  }

  /** A canvas whose identifiers have a prefix, since all plots of a page share one namespace. */
  static SvgCanvas create(String prefix) {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    context.setComment(null);
    context.setPrecision(1);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String kind) {
            return super.generateID(prefix + kind);
          }
        });
    return new SvgCanvas(context);
  }

  @Override
  public void draw(Shape shape) {
    if (!(shape instanceof Line2D line)) {
      flush();
      super.draw(shape);
      return;
    }
    if (!getPaint().equals(pathPaint) || !getStroke().equals(pathStroke)) {
      flush();
    }
    if (path == null) {
      path = new Path2D.Double();
      pathPaint = getPaint();
      pathStroke = getStroke();
      pathClip = getClip();
    }
    if (!line.getP1().equals(path.getCurrentPoint())) {
      path.moveTo(line.getX1(), line.getY1());
    }
    path.lineTo(line.getX2(), line.getY2());
  }

  @Override
  public void fill(Shape shape) {
    flush();
    super.fill(shape);
  }

  /** Draws the pending path as things stood when it began. */
  private void flush() {
    if (path != null) {
      SVGGraphics2D then = new SVGGraphics2D(this);
      then.setTransform(new AffineTransform());
      then.setPaint(pathPaint);
      then.setStroke(pathStroke);
      then.setClip(pathClip);
      then.draw(path);
      then.dispose();
      path = null;
    }
  }

  /** All that was drawn, as an element that scales with its box. */
  String element(int width, int height, String label) {
    flush();
    Element root = getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    StringWriter out = new StringWriter();
    try {
      stream(root, out, false, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String svg = out.toString();
    return "<svg role=img aria-label=\""
        + Page.escape(label)
        + "\""
        + svg.substring(svg.indexOf("<svg") + "<svg".length())
            .replace(" id=\"genericDefs\"", "")
            .replaceAll("\\s+", " ");
  }
}
