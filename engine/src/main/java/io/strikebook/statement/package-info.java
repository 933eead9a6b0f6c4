/**
 * Reads the text of a scenario into statements, with their names resolved. Strikebook's own tools
 * use it; the supported API is {@code io.strikebook.scenario}.
 */
package io.strikebook.statement;
