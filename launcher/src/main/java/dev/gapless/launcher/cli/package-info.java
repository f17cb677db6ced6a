/** The commands. They know the API and no plug-in's classes. */
@NullMarked
package dev.gapless.launcher.cli;

import org.jspecify.annotations.NullMarked;
