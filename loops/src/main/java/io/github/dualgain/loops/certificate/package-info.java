/**
 * What is claimed of a PID, and its proof at every frequency. Start at {@link
 * io.github.dualgain.loops.certificate.Certifier}. The proof shares no code with the design, and
 * takes nothing from the search but numbers that it checks.
 */
@NullMarked
package io.github.dualgain.loops.certificate;

import org.jspecify.annotations.NullMarked;
