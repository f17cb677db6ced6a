package dev.gapless.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the text of a call or of one value. Numbers stay text until a parameter takes them. */
final class CallParser {
  private static final int MAX_DEPTH = 32;

  private final String text;
  private int at;

  CallParser(String text) {
    this.text = text;
  }

  Call wholeCall() {
    Call call = call(word(), 0);
    end();
    return call;
  }

  Object wholeValue() {
    Object value = value(0);
    end();
    return value;
  }

  private Call call(String name, int depth) {
    Map<String, Object> arguments = new LinkedHashMap<>();
    if (take('(') && !take(')')) {
      do {
        String key = word();
        expect('=');
        if (arguments.put(key, value(depth + 1)) != null) {
          throw fault(key + " is given twice");
        }
      } while (take(','));
      expect(')');
    }
    return new Call(name, arguments);
  }

  private Object value(int depth) {
    if (depth > MAX_DEPTH) {
      throw fault("brackets are nested more than " + MAX_DEPTH + " deep");
    }
    if (take('[')) {
      List<Object> items = new ArrayList<>();
      if (!take(']')) {
        do {
          items.add(value(depth + 1));
        } while (take(','));
        expect(']');
      }
      return items;
    }
    if (take('"') || take('\'')) {
      int close = text.indexOf(text.charAt(at - 1), at);
      if (close < 0) {
        throw fault("the quote is never closed");
      }
      String quoted = text.substring(at, close);
      at = close + 1;
      return quoted;
    }
    String word = word();
    return at < text.length() && text.charAt(at) == '(' ? call(word, depth) : word;
  }

  private String word() {
    int from = at;
    while (at < text.length() && "()[],=".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    String word = text.substring(from, at).strip();
    if (word.isEmpty()) {
      throw fault("a name or a value is missing");
    }
    return word;
  }

  private boolean take(char wanted) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    if (at < text.length() && text.charAt(at) == wanted) {
      at++;
      return true;
    }
    return false;
  }

  private void expect(char wanted) {
    if (!take(wanted)) {
      throw fault("expected \"" + wanted + "\", as in name(key=value)");
    }
  }

  private void end() {
    if (!text.substring(at).isBlank()) {
      throw fault("unexpected text");
    }
  }

  private InputException fault(String cause) {
    String shown = text.length() > 80 ? text.substring(0, 80) + "..." : text;
    return new InputException("\"" + shown + "\" at character " + (at + 1) + ": " + cause);
  }
}
