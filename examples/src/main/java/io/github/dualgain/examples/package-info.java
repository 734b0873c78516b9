/** Short programs that use the library, on a simulated rig. The tests run each of them. */
@NullMarked
package io.github.dualgain.examples;

import org.jspecify.annotations.NullMarked;
