package dev.gapless.bundler;

import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Resource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jspecify.annotations.NullMarked;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The files of {@code META-INF/services}, derived from the bundles' component descriptions. */
@NullMarked
final class ServiceIndex {
  private final DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
  private final Map<String, Set<String>> providers = new TreeMap<>();

  void add(Jar bundle) throws Exception {
    for (Resource description : bundle.getResources(n -> n.matches("OSGI-INF/.*\\.xml")).toList()) {
      try (InputStream in = description.openInputStream()) {
        Document component = parsers.newDocumentBuilder().parse(in);
        Element implementation = (Element) component.getElementsByTagName("implementation").item(0);
        NodeList services = component.getElementsByTagName("provide");
        for (int i = 0; i < services.getLength(); i++) {
          String service = ((Element) services.item(i)).getAttribute("interface");
          providers
              .computeIfAbsent(service, unused -> new TreeSet<>())
              .add(implementation.getAttribute("class"));
        }
      }
    }
  }

  void write(Path classes) throws IOException {
    Path folder = Files.createDirectories(classes.resolve("META-INF/services"));
    for (Map.Entry<String, Set<String>> service : providers.entrySet()) {
      Files.write(folder.resolve(service.getKey()), service.getValue());
    }
  }
}
