package dev.gapless.problems.model;

import dev.gapless.api.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds {@link Node}s from the parser's events, within limits on depth and on what aliases repeat.
 */
final class YamlTree {
  private static final int MAX_DEPTH = 16;

  /** The characters that aliases may repeat, beyond the length of the file. */
  private static final long REPEATED = 200_000;

  private final Document document;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();

  /** The size of what has been read, with each alias counted as what it stands for. */
  private long size;

  private int deepest;

  private record Anchored(Node node, long size, int height) {}

  private YamlTree(Document document) {
    this.document = document;
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(document.text().length() + 2)
            .build();
    events = new Parse(settings).parseString(document.text()).iterator();
  }

  static Node of(Document document) {
    try {
      return new YamlTree(document).root();
    } catch (MarkedYamlEngineException e) {
      String advice =
          String.valueOf(e.getContext()).contains("flow")
                  || String.valueOf(e.getProblem()).contains("mapping values")
              ? "; put a formula with brackets or colons in double quotes"
              : "";
      throw new InputException("not valid YAML: " + e.getProblem() + advice, e)
          .at(document.place(e.getProblemMark().map(Mark::getIndex).orElse(0)));
    } catch (ReaderException e) {
      throw new InputException("not valid YAML: a control character is not allowed", e)
          .at(document.place(e.getPosition()));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new InputException(document.name() + ": not valid YAML: " + e.getMessage(), e);
    }
  }

  private Node root() {
    Node root = null;
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent event) {
        Node next = node(event, 0);
        if (root != null && !(next instanceof Node.Scalar scalar && scalar.isEmpty())) {
          throw document.fault(next, "a second document begins here, but a file holds one model");
        }
        root = root == null ? next : root;
      }
    }
    return root == null ? new Node.Scalar(0, "") : root;
  }

  private InputException fault(int start, String cause) {
    return new InputException(cause).at(document.place(start));
  }

  private Node node(Event event, int depth) {
    int start = event.getStartMark().map(Mark::getIndex).orElse(0);
    if (event instanceof AliasEvent alias) {
      return repeat(alias.getAlias().getValue(), start, depth);
    }
    long before = size++;
    int outer = deepest;
    deepest = 0;
    reach(depth, start);
    Optional<String> tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag.filter(name -> !name.matches("tag:yaml\\.org,2002:(str|int|float|seq|map)"))
        .isPresent()) {
      throw fault(start, "a model file takes no YAML tags, such as " + tag.get());
    }
    Node node;
    if (event instanceof ScalarEvent scalar) {
      size += scalar.getValue().length();
      node = new Node.Scalar(start, scalar.getValue());
    } else {
      List<Node> items = new ArrayList<>();
      for (Event next = events.next();
          !(next instanceof CollectionEndEvent);
          next = events.next()) {
        items.add(node(next, depth + 1));
      }
      node =
          event instanceof SequenceStartEvent
              ? new Node.Sequence(start, items)
              : mapping(start, items);
    }
    Anchored anchored = new Anchored(node, size - before, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, outer);
    return node;
  }

  private void reach(int depth, int start) {
    if (depth > MAX_DEPTH) {
      throw fault(
          start, "lists are nested more than " + MAX_DEPTH + " deep; a matrix is one list of rows");
    }
    deepest = Math.max(deepest, depth);
  }

  private Node repeat(String name, int start, int depth) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw fault(start, "the alias *" + name + " has no anchor before it");
    }
    size += anchored.size();
    if (size > REPEATED + 2L * document.text().length()) {
      throw fault(
          start,
          "aliases repeat too much here; give the data a name, and use that in the formulas");
    }
    reach(depth + anchored.height(), start);
    return anchored.node();
  }

  private Node mapping(int start, List<Node> items) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    for (int k = 0; k < items.size(); k += 2) {
      if (!(items.get(k) instanceof Node.Scalar key)) {
        throw document.fault(items.get(k), "a key must be a name");
      } else if (entries.put(key.value(), new Node.Entry(key, items.get(k + 1))) != null) {
        throw document.fault(key, "\"" + key.value() + "\" is given twice");
      }
    }
    return new Node.Mapping(start, entries);
  }
}
