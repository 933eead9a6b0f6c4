package io.strikebook.flow;

/** What a random scenario trades. */
enum Mix {
  SIMPLE,
  COMPLEX,
  STOCK,

  /**
   * Several strategies on the same legs. Its scenarios go on where the rules leave the answers
   * open, for the sake of the properties.
   */
  SHARED_LEGS
}
