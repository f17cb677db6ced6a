package dev.gapless.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** HTML that is being written. Tags are the caller's own constants; all text is escaped. */
final class Page {
  /** Even if some text did get through as markup, the browser would run and fetch nothing. */
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      """;

  private final StringBuilder html = new StringBuilder(HEAD);
  private final Deque<String> open = new ArrayDeque<>();

  Page(String title) throws IOException {
    element("title", title);
    try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      open("style").markup(new String(style.readAllBytes(), StandardCharsets.UTF_8)).close();
    }
    markup("</head>").open("body").element("p class=brand", "gapless").element("h1", title);
  }

  /** Opens an element; attributes may follow its name. */
  Page open(String tag) {
    open.push(tag.split(" ", 2)[0]);
    return markup("<" + tag + ">");
  }

  Page close() {
    return markup("</" + open.pop() + ">\n");
  }

  Page element(String tag, String text) {
    return open(tag).markup(escape(text)).close();
  }

  Page markup(String trusted) {
    html.append(trusted);
    return this;
  }

  String finish() {
    return close().markup("</html>\n").html.toString();
  }

  /** Text for an element or a quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
  }
}
