package dev.gapless.api;

/**
 * The state of a solve at one of its checks.
 *
 * @param products products with the operator or its adjoint so far, set-up and checks included
 * @param certificate that of the best point so far
 */
public record Progress(
    String method, long iterations, long products, double seconds, Certificate certificate) {}
