package dev.gapless.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.annotation.bundle.Attribute;
import org.osgi.annotation.bundle.Capability;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Names a plug-in. Put it beside {@code @Component}; bnd derives the service's properties and the
 * bundle's {@code Provide-Capability} from it, so the plug-in can be listed without being started.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ComponentPropertyType
@Capability(namespace = "dev.gapless.plugin")
public @interface Plugin {
  /** What the plug-in adds. */
  @Attribute
  Kind kind();

  /** The name users type: {@code snake_case} for functions and operators, hyphenated otherwise. */
  @Attribute
  String name();

  /** One line for lists and help; for a function, its formula. */
  @Attribute
  String summary();

  /**
   * Words by which the plug-in is found without being started: {@code auto} on a method that the
   * automatic choice may pick, file extensions on a format or on a family that owns them, and the
   * heading in the reference on a function.
   */
  @Attribute
  String[] tags() default {};

  /**
   * Among plug-ins of one kind and name, the highest ranking wins; built-ins have 0. In a
   * framework, a {@code service.ranking} property takes its place.
   */
  int ranking() default 0;
}
