/**
 * Checks a journal against the guarantees and the price protections. It reads the engine's records
 * and settings, rebuilds books of its own from them, and runs none of the engine's rules. The
 * {@code audit} command and the fault simulator both feed {@link io.strikebook.audit.Audit}.
 */
package io.strikebook.audit;
