package dev.gapless.launcher;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Runs whichever framework is on the class path, with the bundles of some folders and no more. */
public final class BareFramework {
  private BareFramework() {}

  public static void main(String[] folders) throws Exception {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, "storage"));
    framework.start();
    List<Bundle> bundles = new ArrayList<>();
    for (String folder : folders) {
      for (File jar : new File(folder).listFiles(file -> file.getName().endsWith(".jar"))) {
        bundles.add(framework.getBundleContext().installBundle(jar.toURI().toString()));
      }
    }
    for (Bundle bundle : bundles) {
      try {
        bundle.start();
      } catch (BundleException e) {
        System.out.println("unresolved " + bundle.getSymbolicName());
        System.err.println(e.getMessage());
      }
    }
    framework.waitForStop(0);
  }
}
