package io.strikebook.link;

import java.util.List;

/**
 * One journal row: the steps that one machine took between two commits. They are kept apart because
 * other machines' steps came between them, and the audit must put causes before their effects.
 */
public record Row(List<Step> steps) {}
