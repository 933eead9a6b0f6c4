package io.strikebook.journal;

/** Hears how a node's journal fares. It must not block. */
public interface JournalListener {

  /** A write has failed, and will be tried again. */
  void writeFailed();

  /** Writes have begun to fail, or to succeed again. */
  void writableChanged(boolean writable);

  /** This node will never write again, and must end. The sentence says why, and what to do. */
  void stopped(String sentence);
}
