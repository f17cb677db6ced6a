/** Fast transforms of signals, images and volumes, on the run's threads. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.transform;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
