/** What the imaging families share: their options, the choice of κ, and their outcome. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.kit.imaging;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
