/**
 * A naive, slow model of the whole rulebook: one thread, plain lists, scenario text in and answer
 * lines out. It shares no code with the engine, which the tests compare with it on random flow.
 *
 * <p>A side is {@code +1} for a buy and {@code -1} for a sell, so that each rule is written once.
 */
package io.strikebook.model;
