/** A back end added from outside the library: one class, and one line in META-INF/services. */
@NullMarked
package io.github.dualgain.examples.backend;

import org.jspecify.annotations.NullMarked;
