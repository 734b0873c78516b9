/** The tests that every back end must pass. Extend {@link BackendConformance} to run them. */
package io.github.dualgain.solver.conformance;
