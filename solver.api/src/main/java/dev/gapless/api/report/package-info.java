/** What an answer shows: tables, charts and pictures. */
@Export
@Version("1.0.0")
@NullMarked
package dev.gapless.api.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
