package dev.gapless.check;

/**
 * One way in which a plug-in breaks its contract.
 *
 * @param rule the promise that is broken
 * @param evidence the case and the numbers that show it
 */
public record Finding(String rule, String evidence) {
  @Override
  public String toString() {
    return rule + ": " + evidence;
  }
}
