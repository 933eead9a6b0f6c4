/**
 * Seeded random scenarios, and the tests that run the real machines on them: against the model, and
 * for properties that must hold whatever the flow.
 */
package io.strikebook.flow;
