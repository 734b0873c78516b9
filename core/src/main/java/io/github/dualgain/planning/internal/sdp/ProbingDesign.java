package io.github.dualgain.planning.internal.sdp;

import io.github.dualgain.Matrix;
import io.github.dualgain.paper.PaperScalars;
import io.github.dualgain.paper.Schedule;
import java.util.Optional;

/**
 * An experiment u = Ke x + e, e ~ N(0, Σ), as an SDP found it, in the user's units.
 *
 * @param gain Ke
 * @param covariance Σ
 * @param cost the minimised objective, a step
 * @param fullCost the bound on the whole cost of a step
 * @param forecast D̄
 * @param schedule K and Ks, if the SDP had them
 * @param scalars the paper's four, if the SDP was the paper's
 * @param source the SDP
 */
public record ProbingDesign(
    Matrix gain,
    Matrix covariance,
    double cost,
    double fullCost,
    Matrix forecast,
    Optional<Schedule> schedule,
    Optional<PaperScalars> scalars,
    SdpQuery<ProbingDesign> source) {}
