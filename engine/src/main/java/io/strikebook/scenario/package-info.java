/**
 * Runs scenarios against the venue's own machines, in memory and on a virtual clock. The public
 * classes here are a supported API; start at {@link io.strikebook.scenario.ScenarioRunner}.
 */
package io.strikebook.scenario;
