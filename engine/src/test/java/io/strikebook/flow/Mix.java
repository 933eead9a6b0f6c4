package io.strikebook.flow;

/** What a random scenario trades. */
enum Mix {
  SIMPLE,
  COMPLEX,
  STOCK,

  /** Several strategies on the same legs. The rules do not say which of them acts first. */
  SHARED_LEGS
}
