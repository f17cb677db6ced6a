/** The contract suites, which test built-in and third-party plug-ins alike. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.check;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
